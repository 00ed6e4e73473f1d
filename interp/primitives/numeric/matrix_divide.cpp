// ⌹ (section 6, "Matrix inverse" and "Matrix divide"). This checks and scales the arguments, and leaves the
// solving to least_squares.hpp.
#include "interp/primitives/numeric/least_squares.hpp"
#include "interp/primitives/numeric/numeric.hpp"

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

void require_matrix(const Context& cx, const View& b) {
    require(b.rank() <= 2, Fault::rank);
    require_numbers(cx, b);
}

/// How small a pivot shows that the matrix is singular. Only in CDC's APL is that ⎕CT.
Tolerance singular_below(const Context& cx) {
    return cx.implicit().fixed_tolerance > 0 ? cx.implicit().fixed_tolerance : cx.tolerance();
}

template <class R>
Scaled scaled_as(const View& b) {
    const std::size_t rows = b.first_length();
    const std::size_t columns = columns_of(b);
    const View numbers(b, real_type<R>);
    const std::span<const R> elements = numbers.elements<R>();
    Scaled result{{rows, columns, std::vector<double>(b.count())}, std::vector<int>(columns)};
    for (std::size_t j = 0; j < columns; ++j) {
        R largest = 0;
        for (std::size_t i = 0; i < rows; ++i)
            largest = std::max(largest, std::abs(elements[i * columns + j]));
        std::frexp(largest, &result.exponents[j]);
        const R factor = std::ldexp(R{1}, -result.exponents[j]);
        for (std::size_t i = 0; i < rows; ++i)
            result.matrix.elements[j * rows + i] = static_cast<double>(elements[i * columns + j] * factor);
    }
    return result;
}

Scaled scaled(const View& b) { return b.type() == Type::wide ? scaled_as<Wide>(b) : scaled_as<double>(b); }

/// The solution as an array, with the scaling undone. `of_a` and `of_b` are the arguments' exponents.
Value unscaled(const Context& cx, const Columns& x, const std::vector<int>& of_a,
               const std::vector<int>& of_b, const Shape& shape) {
    const auto moderate = [](int exponent) { return std::abs(exponent) < 256; };
    const bool in_doubles = std::ranges::all_of(of_a, moderate) && std::ranges::all_of(of_b, moderate);
    return in_doubles_or_wide(in_doubles ? Type::real : Type::wide, [&]<class R> {
        NewArray result(cx.space(), real_type<R>, shape);
        std::vector<R> factors(x.columns);
        std::ranges::transform(of_a, factors.begin(),
                               [](int exponent) { return std::ldexp(R{1}, exponent); });
        const std::span<R> out = result.elements<R>();
        for (std::size_t i = 0; i < x.rows; ++i) {
            const R row_factor = std::ldexp(R{1}, -of_b[i]);
            for (std::size_t j = 0; j < x.columns; ++j)
                out[i * x.columns + j] = x.elements[j * x.rows + i] * (factors[j] * row_factor);
        }
        return settle(out) ? narrowed(cx.space(), result.finish()) : Value();
    });
}

/// A stand-in for the result, made so that WS FULL comes before the work. If empty, it is the result.
Value room_for(const Context& cx, const Shape& shape) {
    NewArray room(cx.space(), Type::int8, shape);
    room.clear();
    return room.finish();
}

Dimensions after_first(const View& b) { return b.rank() == 0 ? b.shape() : b.shape().subspan(1); }

}  // namespace

Value matrix_divide(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    require_matrix(cx, left);
    require_matrix(cx, right);
    require(right.first_length() >= columns_of(right) && left.first_length() == right.first_length(),
            Fault::length);
    const Shape shape = joined(after_first(right), after_first(left));
    if (Value room = room_for(cx, shape); View(room).count() == 0) return room;

    const Scaled scaled_a = scaled(left);
    const Scaled scaled_b = scaled(right);
    Columns x;
    require(solve_least_squares(scaled_b.matrix, scaled_a.matrix, singular_below(cx), x), Fault::domain);
    return unscaled(cx, x, scaled_a.exponents, scaled_b.exponents, shape);
}

Value matrix_inverse(const Context& cx, const Value& b) {
    const View right(b);
    require_matrix(cx, right);
    const std::size_t rows = right.first_length();
    require(rows >= columns_of(right), Fault::length);
    const Shape shape(right.shape().rbegin(), right.shape().rend());
    if (Value room = room_for(cx, shape); View(room).count() == 0) return room;

    const Scaled scaled_b = scaled(right);
    Columns x;
    require(pseudo_inverse(scaled_b.matrix, singular_below(cx), x), Fault::domain);
    return unscaled(cx, x, std::vector<int>(rows), scaled_b.exponents, shape);
}

}  // namespace interp
