// The forms that the operators of both later dialects are made of. No name of one can be typed.
#pragma once

#include "interp/array/items.hpp"
#include "interp/workspace/operation.hpp"

namespace interp {

// each.cpp
/// Applies its operand to each item, or to each pair of items.
Step each(Progress& p);
extern const Builtin each_form;
/// The prototype of the result is found by applying the function to those of the arguments. A defined
/// function is not run for that, and is taken to keep the prototype (inferred).
Value empty_result(Progress& p, const Value& f, const View& a, const View& b, Dimensions shape);
/// Puts its operand between the items of a vector that is not empty, from the right.
extern const Builtin fold_form;

// forms.cpp. In these, f is the left operand and g the right.
/// f g ⍵, and f ⍺ g ⍵.
extern const Builtin atop_form;
/// Its meaning is f, along the axis that the right operand gives.
extern const Builtin axis_form;

/// Stores the result of the last call among those of `shape`, and says whether it was the last of all.
/// They are then in `p.kept`, unless no call had a result.
bool gather(Progress& p, Dimensions shape);

/// One call for each element of `shape`, which must not be empty. Gives an array of their results.
template <class Call>
Step for_each_element(Progress& p, Dimensions shape, Call call) {
    return p.step > 0 && gather(p, shape) ? Step::done(std::move(p.kept)) : call(p.step);
}

/// A reduction that one of the flat loops can do; otherwise no value.
Value reduce_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis);
Value scan_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis);
Value inner_product_if_flat(const Context& cx, const Operation& f, const Operation& g, const Value& a,
                            const Value& b);

}  // namespace interp
