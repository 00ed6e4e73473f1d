// Dyadic format: choosing the width of each column, and writing numbers into their fields.
#include "interp/primitives/format/dyadic_format.hpp"

#include "interp/array/arguments.hpp"
#include "interp/array/conversions.hpp"
#include "interp/primitives/format/decimal.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

constexpr std::size_t exponent_columns = 5;

/// The width and precision for each column, given once for all or in a pair for each.
class ColumnFormats {
public:
    ColumnFormats(Integers pairs, std::size_t columns) : pairs_(std::move(pairs)) {
        if (pairs_.size() == 1) pairs_.insert(pairs_.begin(), 0);
        require(pairs_.size() == 2 || pairs_.size() == 2 * columns, Fault::length);
        for (std::size_t i = 0; i < pairs_.size(); i += 2) require(pairs_[i] >= 0, Fault::domain);
    }

    [[nodiscard]] bool uniform() const { return pairs_.size() == 2; }
    [[nodiscard]] std::size_t width(std::size_t column) const {
        return static_cast<std::size_t>(pairs_[at(column)]);
    }
    [[nodiscard]] std::int64_t precision(std::size_t column) const { return pairs_[at(column) + 1]; }

private:
    [[nodiscard]] std::size_t at(std::size_t column) const { return uniform() ? 0 : 2 * column; }
    Integers pairs_;
};

std::size_t needed_width(Wide number, std::int64_t precision) {
    const auto digits = static_cast<std::size_t>(std::abs(precision));
    if (precision < 0) return (number < 0 ? 1 : 0) + digits + (digits > 1 ? 1 : 0) + exponent_columns;
    const Decimal rounded = Decimal(number).to_places(precision);
    return rounded.sign().size() + rounded.whole_digits() + (digits > 0 ? digits + 1 : 0);
}

/// A width of 0 leaves the choice to the system. Inferred: it chooses for each column separately, and puts
/// one blank before it.
std::size_t column_width(const Context& cx, const View& b, const ColumnFormats& formats, std::size_t column) {
    if (formats.width(column) > 0) return formats.width(column);
    std::size_t widest = needed_width(0, formats.precision(column));
    for (std::size_t i = column; i < b.count(); i += b.last_length()) {
        cx.poll();
        widest = std::max(widest, needed_width(b.number(i), formats.precision(column)));
    }
    return widest + 1;
}

Text exponential_text(Wide number, std::size_t width, std::size_t digits) {
    const Decimal rounded = Decimal(number).to_significant(static_cast<std::int64_t>(digits));
    const std::size_t signed_mantissa = std::min(width, digits + (digits > 1 ? 2 : 1));
    const std::size_t reserved = std::min(exponent_columns, width - signed_mantissa);
    return rounded.mantissa(digits) + characters::pad_right(rounded.exponent_part(), reserved);
}

Text decimal_text(Wide number, std::size_t places) {
    const Decimal rounded = Decimal(number).to_places(static_cast<std::int64_t>(places));
    return rounded.sign() + rounded.whole_part() + rounded.fraction(places);
}

/// The quick way to fill a field. Most numbers are so far from a half in the last place that one
/// multiplication rounds them rightly. False, with nothing written, for any other, or one that may not fit.
bool put_by_scaling(std::span<Character> field, double number, std::size_t places) {
    constexpr std::array scales{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11};
    if (places + 2 > field.size() || places >= scales.size()) return false;
    const std::size_t digits = field.size() - (places > 0 ? 1 : 0) - (number < 0 ? 1 : 0);
    const double scaled = std::abs(number) * scales[places] + 0.5;
    if (digits <= places || scaled >= scales[std::min(digits, scales.size() - 1)]) return false;
    auto units = static_cast<std::uint64_t>(static_cast<std::int64_t>(scaled));
    if (std::abs(scaled - static_cast<double>(static_cast<std::int64_t>(units)) - 0.5) > 0.499) return false;
    const bool negative = number < 0 && units > 0;
    Character* end = field.data() + field.size();
    for (std::size_t place = 0; place < places; ++place, units /= 10)
        *--end = static_cast<Character>('0' + units % 10);
    if (places > 0) *--end = '.';
    for (*--end = static_cast<Character>('0' + units % 10); (units /= 10) > 0;)
        *--end = static_cast<Character>('0' + units % 10);
    if (negative) *--end = characters::position(U'¯');
    return true;
}

/// Writes what `formatted_field` would give into the result at `at`, where there must be blanks already.
void put_field(NewArray& result, std::size_t at, Wide number, std::size_t width, std::int64_t precision) {
    if (precision >= 0) {
        const auto places = static_cast<std::size_t>(precision);
        const Decimal rounded = Decimal(number).to_places(precision);
        if (rounded.fixed_width(places) <= width)
            return rounded.write_fixed(result.elements<Character>().data() + at + width, places);
    }
    put_text(result, at, formatted_field(number, width, precision));
}

}  // namespace

Text formatted_field(Wide number, std::size_t width, std::int64_t precision) {
    const auto digits = static_cast<std::size_t>(std::abs(precision));
    if (digits < width) {
        const Text text =
            precision < 0 ? exponential_text(number, width, digits) : decimal_text(number, digits);
        if (text.size() <= width) return characters::pad_left(text, width);
    }
    return Text(width, U'*');
}

Value dyadic_format(const Context& cx, const Value& a, const Value& b) {
    const View right(b);
    require_numeric(right);
    const ColumnFormats formats(integer_vector(cx, a), right.last_length());

    // With no numbers to measure, equal formats have equal widths, however many columns there are.
    const bool all_alike = formats.uniform() && (right.count() == 0 || formats.width(0) > 0);
    std::vector<std::size_t> widths;
    Wide total = 0;
    for (std::size_t column = 0; column < (all_alike ? 1 : right.last_length()); ++column) {
        widths.push_back(column_width(cx, right, formats, column));
        total += static_cast<Wide>(widths.back()) * static_cast<Wide>(all_alike ? right.last_length() : 1);
    }
    Shape shape = right.rank() == 0 ? Shape{1} : joined(right.shape());
    shape.back() = static_cast<std::size_t>(std::min(total, 0x1p60L));

    NewArray result(cx.space(), Type::character, shape);
    result.clear();
    const View doubles(right, std::max(right.type(), Type::real));
    const std::span<Character> text = result.elements<Character>();
    for (std::size_t i = 0, at = 0; i < right.count(); ++i) {
        cx.poll();
        const std::size_t column = all_alike ? 0 : i % right.last_length();
        const std::size_t width = widths[column];
        const std::int64_t precision = formats.precision(column);
        if (doubles.type() == Type::wide || precision < 0 ||
            !put_by_scaling(text.subspan(at, width), doubles.elements<double>()[i],
                            static_cast<std::size_t>(precision)))
            put_field(result, at, right.number(i), width, precision);
        at += width;
    }
    return result.finish();
}

}  // namespace interp
