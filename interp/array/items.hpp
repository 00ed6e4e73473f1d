// Arrays of the later dialects whose elements are values: nested, mixed, complex or of extended
// characters. An element that is an array stands for that array enclosed.
//
// Such an array is always in its normal form, which `NewArray::finish` gives it: what could be packed
// is packed, and an empty one keeps its prototype in the place of its first element.
#pragma once

#include "interp/array/context.hpp"
#include "interp/array/view.hpp"

namespace interp {

/// It bounds the recursion of every function on nested arrays.
constexpr std::size_t depth_limit = 100;

std::size_t depth_of(const Value& b);
inline bool is_simple(const Value& b) { return !b.is_array() || b.array().depth() == 1; }

/// The array that element `i` encloses, or else the element itself.
Value item_at(Space& space, const View& b, std::size_t i);
/// The element that encloses an array. Only where arrays are boxed does that change a simple scalar.
Value as_element(Space& space, Value item);
/// What fills an array whose first element is this one.
Value typical(Space& space, const Value& element);
/// The item that fills an array.
Value prototype(Space& space, const View& b);
/// The first item, or the prototype if there is none.
Value first_item(Space& space, const View& b);

/// An array of these items, of which there must be as many as the shape holds, and at least one.
Value array_of(Space& space, Dimensions shape, std::span<const Value> items);
/// With no items it is numeric.
Value vector_of(Space& space, std::span<const Value> items);
/// An empty array whose prototype is that of `item`.
Value empty_of(Space& space, Dimensions shape, const Value& item);

/// Brings an array of elements, to which nothing else refers, to its normal form.
void normalize(Space& space, Value& array);
/// The type that holds the elements of both. A DOMAIN ERROR if the dialect has none.
Type common_type(const Space& space, Type a, Type b);

/// Whether it is <'', the ∘ of Rationalized APL.
bool is_jot(const Value& b);
/// Whether two arrays are the same in structure and, within ⎕CT, in their elements.
bool matches(const Context& cx, const Value& a, const Value& b);

}  // namespace interp
