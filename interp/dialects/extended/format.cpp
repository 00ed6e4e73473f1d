// Format by specification: 6 2⍕B gives each column a width of 6, with 2 decimal places. A negative precision
// asks for E notation, and a width of 0 for one that fits. The choice between this and format by example is
// here too.
#include "interp/array/arguments.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/display.hpp"

namespace interp::extended {
namespace {

/// How one column is formatted.
struct Specification {
    std::size_t width = 0;
    std::int64_t precision = 0;
    /// The length of the longest exponent in the column, so that the Es can be aligned.
    std::size_t exponent_width = 0;
    bool has_numbers = false;
};

std::vector<Specification> specifications(const Context& cx, const Value& a, std::size_t columns) {
    Integers pairs = integer_vector(cx, a);
    if (pairs.size() == 1) pairs.insert(pairs.begin(), 0);
    require(pairs.size() == 2 || pairs.size() == 2 * columns, Fault::length);
    const auto most = static_cast<std::int64_t>(8 * cx.space().available());
    require(columns <= cx.space().available(), Fault::ws_full);
    std::vector<Specification> all;
    for (std::size_t j = 0; j < columns; ++j) {
        const std::size_t at = pairs.size() == 2 ? 0 : 2 * j;
        require(pairs[at] >= 0, Fault::domain);
        require(std::max(pairs[at], std::abs(pairs[at + 1])) <= most, Fault::ws_full);
        all.push_back({static_cast<std::size_t>(pairs[at]), pairs[at + 1]});
    }
    return all;
}

Text number_field(double number, const Specification& column, const FormatControl& control) {
    const auto digits = static_cast<std::size_t>(std::abs(column.precision));
    const Decimal exact(number, most_digits);
    const Decimal shown =
        column.precision < 0 ? exact.to_significant(-column.precision) : exact.to_places(column.precision);
    Text text = column.precision < 0 ? shown.mantissa(digits) +
                                           characters::pad_right(shown.exponent_part(), column.exponent_width)
                                     : shown.sign() + shown.whole_part() + shown.fraction(digits);
    // IBM leaves out a zero before the point.
    if (column.precision > 0 && shown.whole_part() == U"0") text.erase(shown.sign().size(), 1);
    std::ranges::transform(text, text.begin(), [&control](char32_t c) {
        return c == U'.' ? control.point : c == U'¯' ? control.negative : c;
    });
    return text;
}

Value format_by_specification(const Context& cx, const Value& a, const Value& b) {
    const FormatControl control(cx);
    Space& space = cx.space();
    const View right(b);
    std::vector<Specification> columns = specifications(cx, a, right.last_length());
    const auto field = [&](std::size_t i) {
        cx.poll();
        const Value item = item_at(space, right, i);
        return item.is_numeric_scalar() ? number_field(item.as_double(), columns[i % columns.size()], control)
                                        : text_of(space, item);
    };
    for (std::size_t i = 0; i < right.count(); ++i) {
        Specification& column = columns[i % columns.size()];
        const Value item = item_at(space, right, i);
        column.has_numbers |= item.is_numeric_scalar();
        if (item.is_numeric_scalar() && column.precision < 0)
            column.exponent_width = std::max(column.exponent_width, Decimal(item.as_double(), most_digits)
                                                                        .to_significant(-column.precision)
                                                                        .exponent_part()
                                                                        .size());
    }
    std::size_t width = 0;
    for (std::size_t j = 0; j < columns.size(); ++j) {
        std::size_t widest = 0;
        for (std::size_t i = j; columns[j].width == 0 && i < right.count(); i += columns.size())
            widest = std::max(widest, field(i).size());
        if (columns[j].width == 0) columns[j].width = widest + 1;
        width += columns[j].width;
    }
    const Dimensions leading = right.shape().first(right.rank() - std::min<std::size_t>(right.rank(), 1));
    require(element_count(std::array{element_count(leading), width}) / 8 <= space.available(),
            Fault::ws_full);
    Text text;
    for (std::size_t i = 0; i < right.count(); ++i) {
        const Specification& column = columns[i % columns.size()];
        const Text content = field(i);
        if (content.size() > column.width)
            text += control.overflow_text(column.width);
        else if (column.has_numbers || right.is_character())
            text += characters::pad_left(content, column.width);
        else
            text += characters::pad_right(content, column.width);
    }
    return text_array(space, leading, width, text);
}

}  // namespace

FormatControl::FormatControl(const Context& cx) {
    const Value* given = cx.implicit().format_control;
    require(given != nullptr && !given->is_none() && is_all_text(View(*given)) && View(*given).rank() <= 1,
            Fault::implicit, Cause::format_control);
    Text all = text_of(cx.space(), *given);
    constexpr TextView defaults = U".,*0_¯";
    all.append(defaults.substr(std::min(all.size(), defaults.size())));
    std::tie(point, comma, fill, overflow, blank, negative) =
        std::tuple(all[0], all[1], all[2], all[3], all[4], all[5]);
}

Text FormatControl::overflow_text(std::size_t width) const {
    require(overflow != U'0', Fault::domain);
    return Text(width, overflow);
}

Value format_as_given(const Context& cx, const Value& a, const Value& b) {
    return is_all_text(View(a)) ? format_by_example(cx, text_of(cx.space(), a), b)
                                : format_by_specification(cx, a, b);
}

}  // namespace interp::extended
