// Compares two arrays by shape, and then element by element.
#include "nos/classroom/labs/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>

#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/help/sketch.hpp"
#include "interp/help/writer.hpp"

namespace nos::classroom {
namespace {

using characters::Text;
using interp::Value;
using interp::View;
using Number = std::complex<interp::Wide>;

bool same_number(Number expected, Number actual) {
    constexpr interp::Wide figures = 1e-9L;
    constexpr interp::Wide noise = 1e-12L;
    // Beyond this, the paper does not show a whole number in full.
    constexpr interp::Wide longest_whole = 1e15L;
    const auto whole = [](Number z) {
        return z.imag() == 0 && z.real() == std::floor(z.real()) && std::abs(z.real()) < longest_whole;
    };
    if (whole(expected) && whole(actual)) return expected == actual;
    return std::abs(actual - expected) <= (expected == Number() ? noise : figures * std::abs(expected));
}

std::optional<Number> number_at(const View& b, std::size_t i) {
    if (b.is_real()) return b.number(i);
    if (b.is_character()) return std::nullopt;
    const Value& element = b.elements<Value>()[i];
    if (element.is_complex()) return Number(interp::complex_of(element));
    return element.is_numeric_scalar() ? std::optional<Number>(element.as_double()) : std::nullopt;
}

bool is_enclosed(const View& b, std::size_t i) {
    return b.type() == interp::Type::item && b.elements<Value>()[i].is_array();
}

bool same_element(const interp::Context& cx, const View& expected, const View& actual, std::size_t i) {
    if (is_enclosed(expected, i) || is_enclosed(actual, i))
        return is_enclosed(expected, i) && is_enclosed(actual, i) &&
               difference(cx, expected.elements<Value>()[i], actual.elements<Value>()[i]).empty();
    const std::optional<Number> wanted = number_at(expected, i);
    const std::optional<Number> given = number_at(actual, i);
    if (wanted || given) return wanted && given && same_number(*wanted, *given);
    return interp::item_at(cx.space(), expected, i).is_identical(interp::item_at(cx.space(), actual, i));
}

Text shape_of(const View& b) {
    return b.rank() == 0 ? U"a scalar" : U"shape " + interp::help::shape_text(b.shape());
}

Text place_of(const View& b, std::size_t i) {
    const auto ordinal = [](std::size_t n) { return interp::help::number(static_cast<std::int64_t>(n + 1)); };
    if (b.rank() != 2) return U"item " + ordinal(i);
    return U"row " + ordinal(i / b.last_length()) + U", column " + ordinal(i % b.last_length());
}

}  // namespace

Text difference(const interp::Context& cx, const Value& expected, const Value& actual) {
    const View wanted(expected);
    const View given(actual);
    if (!std::ranges::equal(wanted.shape(), given.shape()) && !(is_single(wanted) && is_single(given)))
        return U"expected " + shape_of(wanted) + U", but got " + shape_of(given);
    for (std::size_t i = 0; i < wanted.count(); ++i) {
        cx.poll();
        if (!same_element(cx, wanted, given, i))
            return is_single(wanted) ? U"the value differs"
                                     : U"the first difference is at " + place_of(wanted, i);
    }
    return {};
}

}  // namespace nos::classroom
