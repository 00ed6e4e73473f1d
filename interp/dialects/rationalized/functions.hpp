// The functions that Rationalized APL adds (its sections A and J). Most are written for one cell of an
// argument, and the table in rationalized.cpp extends them to higher ranks (see rank.hpp).
#pragma once

#include "interp/array/context.hpp"

namespace interp::rationalized {

// from.cpp
/// a{b, which indexes `b`.
Value from(const Context& cx, const Value& a, const Value& b);
/// {b: every way to take one element from each box of `b`.
Value cartesian_product(const Context& cx, const Value& b);
/// Merge, `values i¨{ b`: a copy of `b` with `values` in the places that i{b selects.
Value merged(const Context& cx, const Value& values, const Value& i, const Value& b);
/// What `select`, a take or an expand, makes of `b`, with `filler` wherever it would have padded with a zero
/// or a blank.
Value with_filler(const Context& cx, const Value& b, const Value& filler,
                  const std::function<Value(const Value&)>& select);

// functions.cpp
/// >b: the contents of the boxes, as one array.
Value open(const Context& cx, const Value& b);
/// ⊃b, the monadic case of link.
Value box_if_simple(const Context& cx, const Value& b);
/// a⊃b: `a` in a box, followed by `b`, which is boxed too if it is simple.
Value link(const Context& cx, const Value& a, const Value& b);
/// ∪b: the distinct elements, in the order in which they appear.
Value nub(const Context& cx, const Value& b);
/// ∩b: the distinct elements, sorted.
Value ordered_nub(const Context& cx, const Value& b);
/// ∊b, which is (∪b)∘.=b.
Value distribution(const Context& cx, const Value& b);
/// a∪b: the elements of `a`, and then all those of `b`.
Value cup(const Context& cx, const Value& a, const Value& b);
/// a∩b: the elements of `a` that are in `b`.
Value cap(const Context& cx, const Value& a, const Value& b);
/// ~b, which is 1-b for any number.
Value complement(const Context& cx, const Value& b);

}  // namespace interp::rationalized
