// The scalar functions as the extended dialects have them: on complex numbers, and "pervasive", which is to
// say that they reach into nested arrays down to the simple scalars.
#pragma once

#include "interp/array/view.hpp"
#include "interp/primitives/scalar/function.hpp"

namespace interp {

/// An argument as the sequence of elements that lines up with the result: each element is repeated
/// `stretch` times, and the sequence starts again as often as needed. 1 2 with a stretch of 2 is 1 1 2 2
/// 1 1...
struct Operand {
    const View& view;
    std::size_t stretch = 1;
};

/// Applies the function one element at a time, for what its loops cannot do. In CDC's APL that is always a
/// DOMAIN ERROR. A monadic function is given the same view twice.
Value pervade(const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape);

/// The rows of `find_scalar_function`, extended to complex numbers (complex.cpp).
const ScalarFunction* find_pervasive_function(char32_t glyph);

}  // namespace interp
