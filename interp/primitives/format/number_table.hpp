// The ordinary layout of a numeric array (appendix B), for output and for monadic format.
#pragma once

#include "interp/array/context.hpp"
#include "interp/primitives/format/decimal.hpp"

namespace interp {

class NumberTable {
public:
    /// The array must not be empty. A column runs through all planes.
    NumberTable(const Context& cx, const View& numbers, int precision);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return numbers_.last_length(); }
    /// One number, padded to the width of its column.
    [[nodiscard]] Text field(std::size_t row, std::size_t column) const;
    /// Appends what `field` gives, as positions in the atomic vector.
    void append_field(std::u8string& text, std::size_t row, std::size_t column) const;

private:
    /// The room that the numbers of a column take, in fixed and in exponential form.
    struct Column {
        std::uint16_t before_point = 0;
        std::uint16_t places = 0;
        std::uint8_t digits = 1;
        std::uint8_t exponent_width = 0;
        bool negative = false;
        bool exponential = false;
    };

    [[nodiscard]] Decimal decimal(std::size_t row, std::size_t column) const;
    void widen(Column& column, const Decimal& number) const;

    const View& numbers_;
    int precision_;
    std::size_t rows_;
    /// Not kept for a single row, where each number is a column by itself.
    std::vector<Column> columns_;
};

Value monadic_format(const Context& cx, const Value& b);

}  // namespace interp
