// Whether the result of a check is the expected one. No ⎕CT comes into it.
#pragma once

#include "interp/array/context.hpp"
#include "interp/array/view.hpp"

namespace nos::classroom {

/// A scalar, or a vector of one.
inline bool is_single(const interp::View& b) { return b.rank() < 2 && b.count() == 1; }

/// How `actual` first differs from `expected`, in words; empty if they are the same.
///
/// Numbers are the same if they agree to nine figures, so that a value can be copied from the paper, but
/// whole numbers must be equal. A scalar is the same as a vector of one, since (+/V)÷⍴V gives such a vector.
/// Empty arrays need only have the same shape.
characters::Text difference(const interp::Context& cx, const interp::Value& expected,
                            const interp::Value& actual);

}  // namespace nos::classroom
