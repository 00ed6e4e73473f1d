// The scalar functions as the later dialects have them: reaching into nested arrays, and on complex numbers.
#pragma once

#include "interp/array/view.hpp"
#include "interp/primitives/scalar/function.hpp"

namespace interp {

/// An argument as the sequence of elements that lines up with the result: each element `stretch`
/// times, and then the whole again.
struct Operand {
    const View& view;
    std::size_t stretch = 1;
};

/// One element at a time, for what the function's loops cannot do. A monadic function is given its
/// argument twice.
Value pervade(const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape);

/// The rows of `find_scalar_function`, extended to complex numbers (complex.cpp).
const ScalarFunction* find_pervasive_function(char32_t glyph);

}  // namespace interp
