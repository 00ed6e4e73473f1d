// Arrays of "items" (`Type::item`), whose elements are whole `Value`s. The extended dialects use them for
// what no packed type can hold: nested arrays, mixed arrays, complex numbers, and characters outside the
// atomic vector. An element that is an array stands for that array enclosed.
//
// Such an array is always in its normal form, which `NewArray::finish` gives it: what could be packed is
// packed, and an empty one keeps its prototype (the item that pads it) in the place of its first element.
#pragma once

#include "interp/array/context.hpp"
#include "interp/array/view.hpp"

namespace interp {

/// The deepest nesting allowed, which bounds the recursion of every function on nested arrays.
constexpr std::size_t depth_limit = 100;

std::size_t depth_of(const Value& b);
inline bool is_simple(const Value& b) { return !b.is_array() || b.array().depth() == 1; }

/// The array that element `i` encloses, or else the element itself.
Value item_at(Space& space, const View& b, std::size_t i);
/// The element that stands for `item` enclosed. That is `item` itself, except that under `Nesting::boxed` a
/// simple scalar is put in an array of rank 0, to tell its box from it.
Value as_element(Space& space, Value item);
/// The prototype of an array whose first element is this one.
Value typical(Space& space, const Value& element);
/// The item with which take and expand pad `b`.
Value prototype(Space& space, const View& b);
/// The first item, or the prototype if there is none.
Value first_item(Space& space, const View& b);

/// An array of these items, of which there must be as many as the shape holds, and at least one.
Value array_of(Space& space, Dimensions shape, std::span<const Value> items);
/// A vector of these items; with none, an empty numeric vector.
Value vector_of(Space& space, std::span<const Value> items);
/// An empty array whose prototype is that of `item`.
Value empty_of(Space& space, Dimensions shape, const Value& item);

/// Brings an array of items, to which nothing else refers, to its normal form. DOMAIN ERROR if the dialect
/// does not allow such an array.
void normalize(Space& space, Value& array);
/// The narrowest type that holds elements of both types. DOMAIN ERROR if the dialect has none.
Type common_type(const Space& space, Type a, Type b);

/// Whether `b` is a boxed empty vector such as <'', which Rationalized APL writes ∘ (jot).
bool is_jot(const Value& b);
/// Whether two arrays are the same in structure and, within ⎕CT, in their elements.
bool matches(const Context& cx, const Value& a, const Value& b);

}  // namespace interp
