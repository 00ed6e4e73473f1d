// Section 6, "Matrix inverse" and "Matrix divide".
#include "interp/mixed/least_squares.hpp"
#include "interp/mixed/mixed.hpp"

namespace interp {
namespace {

/// An argument as a matrix whose columns are scaled by powers of two to a magnitude near 1. That is
/// exact, brings any CYBER number within a double's range, and makes the test for a singular matrix
/// independent of the units of each column.
struct Scaled {
    Columns matrix;
    std::vector<int> exponents;
};

std::size_t columns_of(const View& b) { return b.rank() == 2 ? b.last_length() : 1; }

void require_matrix(const View& b) {
    require(b.rank() <= 2, Fault::rank);
    require_numeric(b);
}

Scaled scaled(const View& b) {
    const std::size_t rows = b.first_length();
    const std::size_t columns = columns_of(b);
    Scaled result{{rows, columns, {}}, std::vector<int>(columns)};
    for (std::size_t j = 0; j < columns; ++j) {
        Wide largest = 0;
        for (std::size_t i = 0; i < rows; ++i)
            largest = std::max(largest, std::abs(b.number(i * columns + j)));
        std::frexp(largest, &result.exponents[j]);
        const Wide factor = std::ldexp(Wide{1}, -result.exponents[j]);
        for (std::size_t i = 0; i < rows; ++i)
            result.matrix.elements.push_back(static_cast<double>(b.number(i * columns + j) * factor));
    }
    return result;
}

Value unscaled(const Context& cx, const Columns& x, const std::vector<int>& of_a,
               const std::vector<int>& of_b, NewArray& result) {
    std::vector<Wide> factors(x.columns);
    std::ranges::transform(of_a, factors.begin(), [](int exponent) { return std::ldexp(Wide{1}, exponent); });
    for (std::size_t i = 0; i < x.rows; ++i) {
        const Wide row_factor = std::ldexp(Wide{1}, -of_b[i]);
        for (std::size_t j = 0; j < x.columns; ++j)
            result.elements<Wide>()[i * x.columns + j] = x.elements[j * x.rows + i] * factors[j] * row_factor;
    }
    require(settle(result.elements<Wide>()), Fault::domain);
    return narrowed(cx.space(), result.finish());
}

Dimensions after_first(const View& b) { return b.rank() == 0 ? b.shape() : b.shape().subspan(1); }

}  // namespace

Value matrix_divide(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    require_matrix(left);
    require_matrix(right);
    require(right.first_length() >= columns_of(right) && left.first_length() == right.first_length(),
            Fault::length);
    NewArray result(cx.space(), Type::wide, joined(after_first(right), after_first(left)));
    if (result.count() == 0) return narrowed(cx.space(), result.finish());

    const Scaled scaled_a = scaled(left);
    const Scaled scaled_b = scaled(right);
    Columns x;
    require(solve_least_squares(scaled_b.matrix, scaled_a.matrix, cx.tolerance(), x), Fault::domain);
    return unscaled(cx, x, scaled_a.exponents, scaled_b.exponents, result);
}

Value matrix_inverse(const Context& cx, const Value& b) {
    const View right(b);
    require_matrix(right);
    const std::size_t rows = right.first_length();
    require(rows >= columns_of(right), Fault::length);
    NewArray result(cx.space(), Type::wide, Shape(right.shape().rbegin(), right.shape().rend()));
    if (result.count() == 0) return narrowed(cx.space(), result.finish());

    const Scaled scaled_b = scaled(right);
    Columns x;
    require(pseudo_inverse(scaled_b.matrix, cx.tolerance(), x), Fault::domain);
    return unscaled(cx, x, std::vector<int>(rows), scaled_b.exponents, result);
}

}  // namespace interp
