// The functions that build and rearrange arrays without looking at their elements (sections 5 and 6), grouped
// by the file that holds them.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

/// ⊢B and A⊢B.
inline Value same(const Context& /*cx*/, const Value& b) { return b; }
inline Value dex(const Context& /*cx*/, const Value& /*a*/, const Value& b) { return b; }

// shape.cpp
Value size(const Context& cx, const Value& b);
Value reshape(const Context& cx, const Value& a, const Value& b);
Value ravel(const Context& cx, const Value& b);
/// ⍪B: a matrix with a row for each subarray along the first axis.
Value table(const Context& cx, const Value& b);
Value index_generator(const Context& cx, const Value& b);
/// APL2's ⍳B, where B may not be a matrix, even of one element.
Value ibm_interval(const Context& cx, const Value& b);

// join.cpp
Value join(const Context& cx, const Value& a, const Value& b, Axis axis);
/// V←V,B without copying V. False, with nothing changed, if the arguments do not allow that.
bool append_in_place(const Context& cx, Value& v, const Value& b);

// compress.cpp
Value compress(const Context& cx, const Value& a, const Value& b, Axis axis);
Value expand(const Context& cx, const Value& a, const Value& b, Axis axis);
/// A/⍳B as a single function (section 12), which never forms ⍳B.
Value compress_indices(const Context& cx, const Value& a, const Value& b);

// take.cpp
Value take(const Context& cx, const Value& a, const Value& b);
/// A↑B, where A changes only the lengths of these axes, and each subarray along them has its own padding.
Value take_along(const Context& cx, const Value& a, const Value& b, const Shape& axes);
Value drop(const Context& cx, const Value& a, const Value& b);

// rotate.cpp
Value reverse(const Context& cx, const Value& b, Axis axis);
Value rotate(const Context& cx, const Value& a, const Value& b, Axis axis);

// transpose.cpp
/// Coordinate I of B becomes coordinate `targets[I]` of the result, in origin 0.
Value transposed(const Context& cx, const View& b, const Shape& targets);
Value monadic_transpose(const Context& cx, const Value& b);
Value dyadic_transpose(const Context& cx, const Value& a, const Value& b);

// indexing.cpp. An index list is in the order of evaluation, so its last element indexes the first
// coordinate. A vacant element, as in B[;1], has no value.
using IndexList = std::span<const Value>;
Value select(const Context& cx, const Value& b, IndexList list);
/// R[list]←B. The arguments are checked in full before `r` is changed.
void specify(const Context& cx, Value& r, IndexList list, const Value& b);

}  // namespace interp
