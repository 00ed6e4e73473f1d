// Turns the first few elements and rows of a value into text.
#include "interp/help/sketch.hpp"

#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/primitives/format/decimal.hpp"

namespace interp::help {
namespace {

constexpr std::size_t most_rows = 6;

Text number_text(const Context& cx, Wide number) {
    const Value& precision = cx.implicit().precision;
    const int digits = precision.is_number() ? static_cast<int>(precision.as_number()) : 10;
    const Decimal decimal = Decimal(number).to_significant(digits);
    if (decimal.zero() || (decimal.exponent() < digits && decimal.exponent() > -6))
        return decimal.sign() + decimal.whole_part() + decimal.fraction(decimal.places());
    return decimal.mantissa(decimal.significant_digits()) + decimal.exponent_part();
}

/// Some characters of an array, in quotes. A control is replaced, since it would move the carrier.
Text quoted(const Context& cx, const View& b, std::size_t first, std::size_t count, std::size_t width) {
    const bool cut = count + 2 > width;
    Text text;
    for (std::size_t i = 0; i < (cut ? width - std::min(width, ellipsis.size() + 1) : count); ++i)
        text += text_of(cx.space(), item_at(cx.space(), b, first + i));
    std::ranges::replace_if(text, [](char32_t c) { return code_point(c) < U' '; }, U'?');
    return U'\'' + text + Text(cut ? ellipsis : U"'");
}

Text in_line(const Context& cx, const Value& value, std::size_t width);

Text element_text(const Context& cx, const View& b, std::size_t i, std::size_t width) {
    if (b.is_real()) return number_text(cx, b.number(i));
    const Value element = b.type() == Type::item ? b.elements<Value>()[i] : item_at(cx.space(), b, i);
    if (element.is_complex())
        return number_text(cx, complex_of(element).real()) + U'J' +
               number_text(cx, complex_of(element).imag());
    if (element.is_character() || element.is_extended()) return quoted(cx, View(element), 0, 1, 3);
    if (width < ellipsis.size() + 2 && element.is_array()) return U"(...)";
    if (!element.is_array()) return in_line(cx, element, width);
    const bool one_element_vector = element.array().count() == 1 && element.array().shape().size() == 1;
    return (one_element_vector ? U"(," : U"(") + in_line(cx, element, width - 2) + U')';
}

/// The elements of one row, as many as fit. The last may be `ellipsis`.
std::vector<Text> row_cells(const Context& cx, const View& b, std::size_t first, std::size_t count,
                            std::size_t width) {
    if (b.is_character()) return {quoted(cx, b, first, count, width)};
    std::vector<Text> cells;
    for (std::size_t i = 0, used = 0; i < count; ++i) {
        const std::size_t reserve = i + 1 < count ? ellipsis.size() + 1 : 0;
        const std::size_t room = width - std::min(width, used + reserve);
        Text cell = element_text(cx, b, first + i, room);
        if (i > 0 && cell.size() > room) {
            cells.emplace_back(ellipsis);
            break;
        }
        used += cells.emplace_back(std::move(cell)).size() + 1;
    }
    return cells;
}

Text in_line(const Context& cx, const Value& value, std::size_t width) {
    const View b(value);
    Text text = b.rank() > 1 ? shape_text(b.shape()).substr(0, width) + U'⍴' : Text();
    if (b.count() == 0) return text + (b.is_character() ? U"''" : U"⍳0");
    for (const Text& cell : row_cells(cx, b, 0, b.count(), width - std::min(width, text.size())))
        text += cell + U' ';
    text.pop_back();
    return text;
}

/// Rows of cells as lines, in columns that are aligned on the right.
std::vector<Text> aligned(const std::vector<std::vector<Text>>& rows, std::size_t width) {
    std::vector<Text> lines(rows.size());
    const std::size_t columns = std::ranges::min(rows, {}, &std::vector<Text>::size).size();
    for (std::size_t column = 0; column < columns; ++column) {
        std::size_t widest = 0;
        bool cut = false;
        for (const std::vector<Text>& row : rows) {
            widest = std::max(widest, row[column].size());
            cut |= row[column] == ellipsis;
        }
        const std::size_t reserve = column + 1 < columns ? ellipsis.size() + 1 : 0;
        cut |= column > 0 && lines[0].size() + 1 + widest + reserve > width;
        for (std::size_t i = 0; i < rows.size(); ++i)
            lines[i] += (column > 0 ? U" " : U"") +
                        (cut ? Text(ellipsis) : characters::pad_left(rows[i][column], widest));
        if (cut) break;
    }
    return lines;
}

}  // namespace

Text shape_text(Dimensions shape) {
    Text text;
    for (const std::size_t length : shape)
        text += (text.empty() ? U"" : U" ") + characters::from_ascii(std::to_string(length));
    return text;
}

std::vector<Text> sketch(const Context& cx, const Value& value, std::size_t width) {
    const View b(value);
    if (b.count() == 0) return {};
    if (b.rank() < 2) return {in_line(cx, value, width)};
    const std::size_t height = b.count() / b.last_length();
    std::vector<std::vector<Text>> rows;
    while (rows.size() < std::min(height, most_rows))
        rows.push_back(row_cells(cx, b, rows.size() * b.last_length(), b.last_length(), width));
    std::vector<Text> lines;
    for (std::size_t row = 0; Text & line : aligned(rows, width)) {
        if (row > 0 && row % b.shape().end()[-2] == 0) lines.emplace_back();
        lines.push_back(std::move(line));
        ++row;
    }
    if (height > most_rows) lines.emplace_back(ellipsis);
    return lines;
}

Text glimpse(const Context& cx, const Value& value) {
    constexpr std::size_t width = 28;
    return in_line(cx, value, width);
}

}  // namespace interp::help
