// Decode, encode, matrix inverse and matrix divide for complex numbers. Arguments that are all real are
// passed on to the functions of numeric/numeric.hpp.
#include "interp/array/complex.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/numeric/numeric.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/extension.hpp"

namespace interp {
namespace {

bool are_real(const Value& a, const Value& b) {
    return View(a).type() != Type::item && View(b).type() != Type::item;
}

/// With no digits or no numbers, ⊥ and ⊤ look at no element of either argument, which may then be text.
bool either_is_empty(const Value& a, const Value& b) { return View(a).count() == 0 || View(b).count() == 0; }

Value zeros_shaped(Space& space, const Shape& shape) {
    NewArray zeros(space, Type::bit, shape);
    zeros.clear();
    return zeros.finish();
}

std::vector<Complex> complex_elements(const View& b) {
    const View items(b, Type::item);
    std::vector<Complex> numbers(b.count());
    std::ranges::transform(items.elements<Value>(), numbers.begin(), complex_of);
    return numbers;
}

/// The real matrix that acts as a complex one does: each number is a block of two rows and two columns.
Value as_real_blocks(Space& space, const View& b) {
    require(b.rank() <= 2, Fault::rank);
    const std::vector<Complex> numbers = complex_elements(b);
    const std::size_t columns = b.rank() == 2 ? b.last_length() : 1;
    NewArray blocks(space, Type::real, Shape{2 * b.first_length(), 2 * columns});
    blocks.generate([&](std::size_t i) {
        const std::size_t row = i / (2 * columns);
        const std::size_t column = i % (2 * columns);
        const Complex z = numbers[row / 2 * columns + column / 2];
        return row % 2 == column % 2 ? z.real() : settled(row % 2 == 1 ? z.imag() : -z.imag());
    });
    return blocks.finish();
}

Value from_real_blocks(Space& space, const Value& blocks, const Shape& shape) {
    const View parts(blocks);
    const std::size_t columns = parts.last_length() / 2;
    NewArray result(space, Type::item, shape);
    for (std::size_t i = 0; i < result.count(); ++i) {
        const std::size_t corner = i / columns * 4 * columns + i % columns * 2;
        store(result.data(), i,
              complex_scalar(space, {static_cast<double>(parts.number(corner)),
                                     static_cast<double>(parts.number(corner + 2 * columns))}));
    }
    return result.finish();
}

}  // namespace

Value decode(const Context& cx, const Value& a, const Value& b) {
    if (either_is_empty(a, b)) return zeros_shaped(cx.space(), InnerAxes(View(a), View(b)).result_shape);
    if (are_real(a, b)) return base_value(cx, a, b);
    const InnerAxes axes{View(a), View(b)};
    const std::vector<Complex> radices = complex_elements(View(a));
    const std::vector<Complex> digits = complex_elements(View(b));
    NewArray result(cx.space(), Type::item, axes.result_shape);
    for (std::size_t i = 0; i < result.count(); ++i) {
        cx.poll();
        Complex total = 0;
        for (std::size_t k = 0; k < axes.length; ++k)
            total = total * radices[axes.in_a(i / axes.columns, k)] + digits[axes.in_b(k) + i % axes.columns];
        store(result.data(), i, complex_scalar(cx.space(), total));
    }
    return result.finish();
}

Value encode(const Context& cx, const Value& a, const Value& b) {
    if (either_is_empty(a, b)) return zeros_shaped(cx.space(), joined(View(a).shape(), View(b).shape()));
    if (are_real(a, b)) return represent(cx, a, b);
    Space& space = cx.space();
    const View left(a);
    const std::vector<Complex> radices = complex_elements(left);
    const std::vector<Complex> numbers = complex_elements(View(b));
    NewArray result(space, Type::item, joined(left.shape(), View(b).shape()));
    const std::size_t digit_count = result.count() / left.first_length();
    for (std::size_t i = 0; i < digit_count; ++i) {
        cx.poll();
        Complex rest = numbers[i % numbers.size()];
        for (std::size_t k = left.first_length(); k-- > 0;) {
            const Complex radix = radices[(k * digit_count + i) / numbers.size()];
            const Value digit = apply_scalar(cx, *find_pervasive_function(U'|'), complex_scalar(space, radix),
                                             complex_scalar(space, rest));
            rest = radix == 0.0 ? 0 : (rest - complex_of(digit)) / radix;
            store(result.data(), k * digit_count + i, digit);
        }
    }
    return result.finish();
}

Value complex_matrix_inverse(const Context& cx, const Value& b) {
    if (are_real(b, b)) return matrix_inverse(cx, b);
    const View right(b);
    return from_real_blocks(cx.space(), matrix_inverse(cx, as_real_blocks(cx.space(), right)),
                            Shape(right.shape().rbegin(), right.shape().rend()));
}

Value complex_matrix_divide(const Context& cx, const Value& a, const Value& b) {
    if (are_real(a, b)) return matrix_divide(cx, a, b);
    const View left(a);
    const View right(b);
    const Value blocks =
        matrix_divide(cx, as_real_blocks(cx.space(), left), as_real_blocks(cx.space(), right));
    return from_real_blocks(
        cx.space(), blocks,
        joined(dimensions(without_axis(right.shape(), 0)), dimensions(without_axis(left.shape(), 0))));
}

}  // namespace interp
