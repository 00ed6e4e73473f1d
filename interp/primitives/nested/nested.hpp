// The functions that the extended dialects add or extend, other than the scalar ones, grouped by the file
// that holds them. Those in structural/ only move elements, and serve nested arrays as they are.
#pragma once

#include "interp/array/arguments.hpp"
#include "interp/array/items.hpp"

namespace interp {

struct ScalarFunction;

// cells.cpp: parts of arrays.
/// Subarray number `index` of `b`. `cell` is its shape, which must be that of the last axes of `b`.
Value cell_at(Space& space, const View& b, std::size_t index, Dimensions cell);
/// The vector of `length` elements from `first` on, `step` apart.
Value line_at(const Context& cx, const View& b, std::size_t first, std::int64_t step, std::size_t length);
/// An array of the shape of the first `outer_rank` axes, whose items are the subarrays along the others.
Value split(const Context& cx, const View& b, std::size_t outer_rank);
/// An array of this shape, with the prototype of `b` for every element.
Value filled_like(Space& space, const View& b, Dimensions shape);
/// What `mix` does with items that differ in shape.
enum class Unequal : std::uint8_t { refused, padded };
/// The inverse of `split`: the items of `b` side by side in one array, whose last axes are theirs.
Value mix(const Context& cx, const Value& b, Unequal unequal = Unequal::refused);
/// Moves these axes, in this order, to the rear or to the front.
Value axes_to_rear(const Context& cx, const Value& b, const Shape& axes);
Value axes_to_front(const Context& cx, const Value& b, const Shape& axes);
/// The same elements in another shape, which must hold as many.
Value shaped(Space& space, const Value& b, Dimensions shape);
/// An array of this shape in which axis I of `b` is axis `places[I]`. `b` is repeated along the other axes.
Value spread(const Context& cx, const View& b, Dimensions shape, const Shape& places);

// enclose.cpp
Value depth(const Context& cx, const Value& b);
Value match(const Context& cx, const Value& a, const Value& b);
Value first(const Context& cx, const Value& b);
Value enclose(const Context& cx, const Value& b);
Value disclose(const Context& cx, const Value& b);
Value enlist(const Context& cx, const Value& b);
Value partition(const Context& cx, const Value& a, const Value& b, Axis axis);
Value pick(const Context& cx, const Value& a, const Value& b);
/// B with the item that A picks replaced.
Value with_picked(const Context& cx, const Value& a, const Value& b, const Value& item);

// axes.cpp: the forms that take axes in brackets, and index.
/// The axis in brackets for a function of `b`. In APL2 a scalar has none.
Axis axis_of(const Context& cx, const Value& b, const Value& axis);
Value enclose_axes(const Context& cx, const Value& b, const Value& axes);
Value disclose_axes(const Context& cx, const Value& b, const Value& axes);
/// ⌽[K]B and A⌽[K]B.
Value reverse_axis(const Context& cx, const Value& b, const Value& axis);
Value rotate_axis(const Context& cx, const Value& a, const Value& b, const Value& axis);
Value ravel_axes(const Context& cx, const Value& b, const Value& axes);
Value take_axes(const Context& cx, const Value& a, const Value& b, const Value& axes);
Value drop_axes(const Context& cx, const Value& a, const Value& b, const Value& axes);
Value index_axes(const Context& cx, const Value& a, const Value& b, const Value& axes);
/// A⌷B, where A has an item for every axis of B.
Value index_all(const Context& cx, const Value& a, const Value& b);
Value scalar_with_axes(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b,
                       const Value& axes);

// replicate.cpp
Value replicate(const Context& cx, const Value& a, const Value& b, Axis axis);
/// Expand, where an axis of length 1 is repeated for every 1 in A.
Value scalar_extended_expand(const Context& cx, const Value& a, const Value& b, Axis axis);
/// Rotate, where a one-element vector A counts as a scalar.
Value scalar_extended_rotate(const Context& cx, const Value& a, const Value& b, Axis axis);

// lookup.cpp
Value nested_index_of(const Context& cx, const Value& a, const Value& b);
Value nested_membership(const Context& cx, const Value& a, const Value& b);
Value without(const Context& cx, const Value& a, const Value& b);
/// A⍷B.
Value find_pattern(const Context& cx, const Value& a, const Value& b);

// collate.cpp
Value grade_rows_up(const Context& cx, const Value& b);
Value grade_rows_down(const Context& cx, const Value& b);
Value collate_up(const Context& cx, const Value& a, const Value& b);
Value collate_down(const Context& cx, const Value& a, const Value& b);

// complex_algebra.cpp: ⊥, ⊤ and ⌹ for complex numbers as well as real ones.
Value decode(const Context& cx, const Value& a, const Value& b);
Value encode(const Context& cx, const Value& a, const Value& b);
Value complex_matrix_inverse(const Context& cx, const Value& b);
Value complex_matrix_divide(const Context& cx, const Value& a, const Value& b);

}  // namespace interp
