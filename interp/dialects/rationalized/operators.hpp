// The operators of Rationalized APL (its sections G, I and K and appendix B), by the file that holds them.
//
// Most are built out of forms: internal operators that each do one simple thing (see extended/forms.hpp).
// Below, f and g are function operands and i and j are arrays; ⍺ is the left argument and ⍵ the right.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp::rationalized {

// operators.cpp. Each `define_` function checks the operands of `op`, and gives it its ranks and meaning.
/// ⍤: f⍤g is composition, f⍤i is f with the ranks i, i⍤j is a constant function, and i⍤g is cut.
void define_on(Workspace& workspace, Operation& op);
/// ⍥: f⍥g applies f to the result of g; f⍥i and i⍥g transpose the arguments first.
void define_upon(Workspace& workspace, Operation& op);
/// ¨: f¨g is the dual, which applies g, then f, then the inverse of g; f¨i and i¨g bind one argument.
void define_with(Workspace& workspace, Operation& op);
/// ⊂: monadic f⊂ is the inverse of f, and dyadic f⊂ is f with its arguments exchanged.
void define_con(Workspace& workspace, Operation& op);
/// }: f}g is `hook_form`, and f}i applies f i times, or its inverse if i is negative.
void define_til(Workspace& workspace, Operation& op);
/// The dot: ∘.g is the outer product, f.g is `inner_form`, and f.i is `contraction_form`.
void define_dot(Workspace& workspace, Operation& op);
/// ∇: direct definition, from the texts of the monadic and dyadic cases, as in '-⍵'∇'⍺-⍵'.
void define_del(Workspace& workspace, Operation& op);
/// The primitive with this symbol, as a value. The dialect must have it.
Value named(Workspace& workspace, TextView name);

// compositions.cpp. Where two expressions are given, they are the monadic case and the dyadic.
/// f g ⍵, and (g ⍺) f g ⍵.
extern const Builtin over_form;
/// (g ⍵) f ⍵, and (g ⍵) f ⍺.
extern const Builtin hook_form;
/// f ⍵, and ⍵ g ⍺.
extern const Builtin con_form;
/// Gives its array operand, whatever the arguments.
extern const Builtin constant_form;
/// One operand is an array, which becomes the other's argument on that side: i g ⍵, or ⍵ f i.
extern const Builtin bond_form;
/// One operand lists axes, which are moved before the other is applied: to the front if the list is on the
/// left, and otherwise to the rear.
extern const Builtin transpose_form;
/// Applies f to ⍵ as many times as the right operand says.
extern const Builtin power_form;
/// A function with an empty domain: to apply it is always an error.
extern const Builtin undefined_form;

// reductions.cpp
/// Reduce and replicate.
Step slash(Progress& p);
/// Scan and expand.
Step backslash(Progress& p);
Value replicate_cells(const Context& cx, const Value& a, const Value& b, Axis axis);
Value expand_cells(const Context& cx, const Value& a, const Value& b, Axis axis);
/// f.g: the inner product, or with one argument a determinant, of which -.× is the usual one.
extern const Builtin inner_form;
/// f.i: reduces over the first i axes, or with two arguments is f with conformance i (see rank.hpp).
extern const Builtin contraction_form;

// cut.cpp
extern const Builtin cut_form;

}  // namespace interp::rationalized
