// A⊥B and A⊤B, between numbers and their digits in any radices (section 6, "Base value" and "Represent").
#include "interp/primitives/numeric/numeric.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/definitions.hpp"

namespace interp {
namespace {

/// Represents one element of B, as the manual's function SREP does. The radices are `radix_step` apart, and
/// the digits are stored `step` apart.
template <class R>
void represent_one(R b, const R* radices, std::size_t radix_step, std::size_t length, R* digits,
                   std::size_t step) {
    for (std::size_t n = length; n-- > 0 && b != 0;) {
        const R radix = radices[n * radix_step];
        const R digit = scalar::Residue::of(radix, b, 0);
        digits[n * step] = digit;
        b = radix == 0 ? 0 : (b - digit) / radix;
        if (n > 0 && !in_range(b)) {
            digits[0] = undefined<R>;
            return;
        }
    }
}

}  // namespace

Value base_value(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    const InnerAxes axes(left, right);
    require_numeric(left);
    require_numeric(right);
    return in_doubles_or_wide(std::max(left.type(), right.type()), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, axes.result_shape);
        result.clear();
        const View radices(left, real_type<R>);
        const View digits(right, real_type<R>);
        for (std::size_t row = 0; row < axes.rows && result.count() > 0; ++row) {
            const std::span<R> totals = result.elements<R>().subspan(row * axes.columns, axes.columns);
            for (std::size_t k = 0; k < axes.length; ++k) {
                cx.poll();
                const R radix = radices.elements<R>()[axes.in_a(row, k)];
                const std::span<const R> digit = digits.elements<R>().subspan(axes.in_b(k));
                for (std::size_t j = 0; j < totals.size(); ++j) totals[j] = totals[j] * radix + digit[j];
            }
        }
        return settle(result.elements<R>()) ? packed(cx, result, false) : Value();
    });
}

Value represent(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    require_numeric(left);
    require_numeric(right);
    return in_doubles_or_wide(std::max(left.type(), right.type()), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, joined(left.shape(), right.shape()));
        if (result.count() == 0) return packed(cx, result, false);
        result.clear();
        const View radices(left, real_type<R>);
        const View numbers(right, real_type<R>);
        // Each vector along the first coordinate of A is a number system.
        const std::size_t systems = left.count() / left.first_length();
        for (std::size_t system = 0; system < systems; ++system) {
            for (std::size_t j = 0; j < right.count(); ++j) {
                cx.poll();
                represent_one(numbers.elements<R>()[j], &radices.elements<R>()[system], systems,
                              left.first_length(), &result.elements<R>()[system * right.count() + j],
                              systems * right.count());
            }
        }
        return settle(result.elements<R>()) ? packed(cx, result, false) : Value();
    });
}

}  // namespace interp
