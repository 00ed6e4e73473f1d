// The functions of sections A and J, on single cells.
#pragma once

#include "interp/array/context.hpp"

namespace interp::rationalized {

// from.cpp
Value from(const Context& cx, const Value& a, const Value& b);
Value cartesian_product(const Context& cx, const Value& b);
/// `values i¨{ b`.
Value merged(const Context& cx, const Value& values, const Value& i, const Value& b);
/// What `select` makes of `b`, with `filler` wherever it would have put a fill.
Value with_filler(const Context& cx, const Value& b, const Value& filler,
                  const std::function<Value(const Value&)>& select);

// functions.cpp
Value open(const Context& cx, const Value& b);
Value box_if_simple(const Context& cx, const Value& b);
Value link(const Context& cx, const Value& a, const Value& b);
Value nub(const Context& cx, const Value& b);
Value ordered_nub(const Context& cx, const Value& b);
Value distribution(const Context& cx, const Value& b);
Value cup(const Context& cx, const Value& a, const Value& b);
Value cap(const Context& cx, const Value& a, const Value& b);
Value complement(const Context& cx, const Value& b);

}  // namespace interp::rationalized
