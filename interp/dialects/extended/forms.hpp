// The forms, and the helpers, from which both extended dialects build their operators.
//
// A form is an internal operator that does one simple thing. It is a `Builtin`, so a function derived from it
// can be run step by step and saved like any other (see workspace/operation.hpp), but its name cannot be
// typed. For example, APL2 finds each item of an inner product f.g by applying "f/ atop g".
#pragma once

#include "interp/array/items.hpp"
#include "interp/workspace/operation.hpp"

namespace interp {

// each.cpp
/// APL2's ¨. It applies its operand to each item, or to each pair of items.
Step each(Progress& p);
extern const Builtin each_form;
/// Puts its operand f between the items of a vector that is not empty: A B C gives A f (B f C).
extern const Builtin fold_form;

// forms.cpp. Here f is the left operand and g the right; ⍺ is the left argument and ⍵ the right.
/// Applies f to the result of g: f g ⍵, and f ⍺ g ⍵.
extern const Builtin atop_form;
/// f[K], which the parser treats as an operator whose right operand is the axis K.
extern const Builtin axis_form;

/// Stores the result of the latest call as the next element of an array of this shape, and says whether that
/// was the last. The array is then in `p.kept`, unless no call had a result.
bool gather(Progress& p, Dimensions shape);

/// The next step of an operator that makes one call, `call(i)`, for each element of `shape`, which must not
/// be empty. The last step gives the array of their results.
template <class Call>
Step for_each_element(Progress& p, Dimensions shape, Call call) {
    return p.step > 0 && gather(p, shape) ? Step::done(std::move(p.kept)) : call(p.step);
}

// Shortcuts for scalar functions on simple arrays, which the loops in primitives/reductions can do with no
// calls. Each gives no value if it does not apply.
Value reduce_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis);
Value scan_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis);
Value inner_product_if_flat(const Context& cx, const Operation& f, const Operation& g, const Value& a,
                            const Value& b);

}  // namespace interp
