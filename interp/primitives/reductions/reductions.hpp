// Reduction, scan and inner product by scalar functions (section 7). Outer product, which reduces nothing, is
// in scalar/extension.hpp.
#pragma once

#include "interp/array/arguments.hpp"
#include "interp/primitives/scalar/function.hpp"

namespace interp {

Value reduce(const Context& cx, const ScalarFunction& f, const Value& b, Axis axis);
Value scan(const Context& cx, const ScalarFunction& f, const Value& b, Axis axis);
Value inner_product(const Context& cx, const ScalarFunction& f, const ScalarFunction& g, const Value& a,
                    const Value& b);

/// An array of the function's identity element; DOMAIN ERROR if it needs one and there is none.
Value identities(const Context& cx, const ScalarFunction& f, const Shape& shape);

/// Finishes a result that was computed in doubles or `Wide`: as bits if it is `logical`, or else `narrowed`.
Value packed(const Context& cx, NewArray& result, bool logical);

/// How the arguments of an inner product or of base value meet: the last coordinate of A with the
/// first of B, either of which may be extended from a length of 1.
struct InnerAxes {
    InnerAxes(const View& a, const View& b);

    /// Offsets of A[row;k] and B[k;0].
    [[nodiscard]] std::size_t in_a(std::size_t row, std::size_t k) const {
        return a_length == 1 ? row : row * length + k;
    }
    [[nodiscard]] std::size_t in_b(std::size_t k) const { return b_length == 1 ? 0 : k * columns; }

    std::size_t a_length;
    std::size_t b_length;
    std::size_t length;
    std::size_t rows = 1;
    std::size_t columns = 1;
    Shape result_shape;
};

}  // namespace interp
