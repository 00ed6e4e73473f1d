// The one loop behind take, drop, join, reverse, rotate and transpose. Each describes a `Block` of elements
// by where it starts and how it steps in the result and in the argument, whatever the type of the elements.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

/// One coordinate of a block: its length, and the step in elements that it makes in the result (`to`) and in
/// the argument (`from`). A step of 0 in the argument repeats an element, and a negative one reverses.
struct Stride {
    std::size_t length;
    std::int64_t to;
    std::int64_t from;
};

struct Block {
    std::size_t to = 0;    ///< Offset of the first element in the result.
    std::size_t from = 0;  ///< Offset of the first element in the argument.
    boost::container::small_vector<Stride, 4> strides{};
};

/// The argument must have the result's type.
void copy_block(const Context& cx, NewArray& result, const View& argument, const Block& block);

/// The distance between neighbours along each coordinate of an array that is not empty.
Integers steps_of(Dimensions shape);

constexpr std::int64_t as_step(std::size_t distance) { return static_cast<std::int64_t>(distance); }

}  // namespace interp
