#include "interp/format/number_table.hpp"

#include "interp/array/conversions.hpp"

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
        // The manual's own examples show that this test is not made of a number on its own.
        if (2 * (column.before_point + with_point(column.places)) > 3 * static_cast<std::size_t>(precision))
            column.exponential = true;
    }
}

Decimal NumberTable::decimal(std::size_t row, std::size_t column) const {
    return Decimal(numbers_.number(row * columns() + column)).to_significant(precision_);
}

void NumberTable::widen(Column& column, const Decimal& number) const {
    const int exponent = number.exponent();
    const std::size_t exponent_digits = std::to_string(exponent).size();
    at_least(column.before_point, number.whole_digits() + (number.negative() ? 1 : 0));
    at_least(column.places, number.places());
    at_least(column.digits, number.significant_digits());
    at_least(column.exponent_width, 1 + exponent_digits);
    column.negative |= number.negative();
    column.exponential |= exponent < -4 || exponent >= precision_;
}

Text NumberTable::field(std::size_t row, std::size_t column) const {
    using characters::pad_left;
    using characters::pad_right;
    const Decimal number = decimal(row, column);
    Column layout = rows_ == 1 ? Column() : columns_[column];
    if (rows_ == 1) widen(layout, number);
    if (layout.exponential) {
        const std::size_t width = (layout.negative ? 2 : 1) + with_point(layout.digits - std::size_t{1});
        return pad_left(number.mantissa(layout.digits), width) +
               pad_right(number.exponent_part(), layout.exponent_width);
    }
    Text text = number.whole_part();
    if (number.negative()) text.insert(0, 1, U'¯');
    text.insert(0, layout.before_point - text.size(), U' ');
    if (layout.places > 0) text += pad_right(number.fraction(number.places()), with_point(layout.places));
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
    const auto row_text = [&](std::size_t row) {
        Text text;
        for (std::size_t column = 0; column < table.columns(); ++column) {
            cx.poll();
            if (column > 0) text += U' ';
            text += table.field(row, column);
            require(words_for_text(text.size()) <= cx.space().available(), Fault::ws_full);
        }
        return text;
    };
    const Text first_row = row_text(0);
    shape.back() = first_row.size();
    NewArray result(cx.space(), Type::character, shape);
    put_text(result, 0, first_row);
    for (std::size_t row = 1; row < table.rows(); ++row)
        put_text(result, row * first_row.size(), row_text(row));
    return result.finish();
}

}  // namespace interp
