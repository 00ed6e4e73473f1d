// The operators of sections G, I and K and appendix B, by the file that holds them.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp::rationalized {

// operators.cpp: what each operator means, in terms of the forms.
void define_on(Workspace& workspace, Operation& op);
void define_upon(Workspace& workspace, Operation& op);
void define_with(Workspace& workspace, Operation& op);
void define_con(Workspace& workspace, Operation& op);
void define_til(Workspace& workspace, Operation& op);
void define_dot(Workspace& workspace, Operation& op);
void define_del(Workspace& workspace, Operation& op);
/// A primitive of this dialect.
Value named(Workspace& workspace, TextView name);

// compositions.cpp. In these f is the left operand and g the right, unless one is an array.
/// f g ⍵, and (g ⍺) f g ⍵.
extern const Builtin over_form;
/// (g ⍵) f ⍵, and (g ⍵) f ⍺.
extern const Builtin hook_form;
/// f ⍵, and ⍵ g ⍺.
extern const Builtin con_form;
/// Its operand, whatever the arguments.
extern const Builtin constant_form;
/// A function with the array on that side of it.
extern const Builtin bond_form;
/// The function, after the axes are moved to the side on which they stand.
extern const Builtin transpose_form;
extern const Builtin power_form;
/// A function with an empty domain.
extern const Builtin undefined_form;

// reductions.cpp
Step slash(Progress& p);
Step backslash(Progress& p);
Value replicate_cells(const Context& cx, const Value& a, const Value& b, Axis axis);
Value expand_cells(const Context& cx, const Value& a, const Value& b, Axis axis);
/// f.g and f.k.
extern const Builtin inner_form;
extern const Builtin contraction_form;

// cut.cpp
extern const Builtin cut_form;

}  // namespace interp::rationalized
