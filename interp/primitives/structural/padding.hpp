// What take, expand and replicate pad an array with when they work along an axis.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

/// Sets every element of `result`, which is shaped like `b` except along `axes`, to its padding. Each
/// subarray along those axes is padded with its own prototype, so that a column of names gets blanks, and a
/// column of numbers beside it zeros. With no axes, the prototype of `b` serves for all.
void pad_along(const Context& cx, NewArray& result, const View& b, const Shape& axes);

}  // namespace interp
