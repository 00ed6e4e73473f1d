// Measuring the columns of a numeric array and writing its fields; and monadic format.
#include "interp/primitives/format/number_table.hpp"

#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

template <class Small>
void at_least(Small& room, std::size_t needed) {
    room = std::max(room, static_cast<Small>(needed));
}

std::size_t with_point(std::size_t places) { return places == 0 ? 0 : places + 1; }

}  // namespace

NumberTable::NumberTable(const Context& cx, const View& numbers, int precision)
    : numbers_(numbers), precision_(precision), rows_(numbers.count() / numbers.last_length()) {
    if (rows_ == 1) return;
    columns_.resize(columns());
    for (std::size_t j = 0; j < columns(); ++j) {
        Column& column = columns_[j];
        for (std::size_t i = 0; i < rows_; ++i) {
            cx.poll();
            widen(column, decimal(i, j));
        }
        // A column too wide in fixed form goes exponential. The manual's own examples show that this test is
        // not made of a number on its own.
        if (2 * (column.before_point + with_point(column.places)) > 3 * static_cast<std::size_t>(precision))
            column.exponential = true;
    }
}

Decimal NumberTable::decimal(std::size_t row, std::size_t column) const {
    return Decimal(numbers_.number(row * columns() + column)).to_significant(precision_);
}

void NumberTable::widen(Column& column, const Decimal& number) const {
    const int exponent = number.exponent();
    const std::size_t exponent_digits =
        (exponent < 0 ? 2 : 1) + (std::abs(exponent) >= 10 ? 1 : 0) + (std::abs(exponent) >= 100 ? 1 : 0);
    at_least(column.before_point, number.whole_digits() + (number.negative() ? 1 : 0));
    at_least(column.places, number.places());
    at_least(column.digits, number.significant_digits());
    at_least(column.exponent_width, 1 + exponent_digits);
    column.negative |= number.negative();
    column.exponential |= exponent < -4 || exponent >= precision_;
}

void NumberTable::append_field(std::u8string& text, std::size_t row, std::size_t column) const {
    const Decimal number = decimal(row, column);
    Column layout = rows_ == 1 ? Column() : columns_[column];
    if (rows_ == 1) widen(layout, number);
    if (layout.exponential) {
        const std::size_t width = (layout.negative ? 2 : 1) + with_point(layout.digits - std::size_t{1});
        for (const char32_t c : characters::pad_left(number.mantissa(layout.digits), width) +
                                    characters::pad_right(number.exponent_part(), layout.exponent_width))
            text += characters::position(c);
        return;
    }
    const std::size_t point = text.size() + layout.before_point;
    text.resize(point + with_point(layout.places), ' ');
    number.write_fixed(text.data() + point + with_point(number.places()), number.places());
}

Text NumberTable::field(std::size_t row, std::size_t column) const {
    std::u8string positions;
    append_field(positions, row, column);
    Text text(positions.size(), U' ');
    std::ranges::transform(positions, text.begin(), characters::glyph);
    return text;
}

// Section 6, "Monadic format".
Value monadic_format(const Context& cx, const Value& b) {
    const int precision = cx.precision();
    const View right(b);
    if (right.is_character()) return b;
    Shape shape = right.rank() == 0 ? Shape{1} : joined(right.shape());
    if (right.count() == 0) {
        // Inferred: a column with no numbers in it is one position wide.
        shape.back() = shape.back() == 0 ? 0 : 2 * shape.back() - 1;
        return NewArray(cx.space(), Type::character, shape).finish();
    }

    const NumberTable table(cx, right, precision);
    std::u8string text;
    const auto format_row = [&](std::size_t row) {
        text.clear();
        for (std::size_t column = 0; column < table.columns(); ++column) {
            cx.poll();
            if (column > 0) text += ' ';
            table.append_field(text, row, column);
            require(words_for_text(text.size()) <= cx.space().available(), Fault::ws_full);
        }
    };
    format_row(0);
    shape.back() = text.size();
    NewArray result(cx.space(), Type::character, shape);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (row > 0) format_row(row);
        copy_run<Character>(result.data(), row * text.size(), text.data(), 0, text.size());
    }
    return result.finish();
}

}  // namespace interp
