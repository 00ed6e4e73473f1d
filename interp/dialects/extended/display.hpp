// The display of arrays, and the three kinds of format.
#pragma once

#include "interp/array/context.hpp"
#include "interp/primitives/format/decimal.hpp"

namespace interp {
class Printer;
}

namespace interp::extended {

/// All the digits that a double has to show.
constexpr int most_digits = 16;

// layout.cpp
/// A rectangle of text.
struct Picture {
    std::size_t height = 0;
    std::size_t width = 0;
    Text text{};
    /// If it is not empty, the columns before which a long line may be broken.
    std::vector<std::size_t> breaks{};

    [[nodiscard]] TextView row(std::size_t i) const { return TextView(text).substr(i * width, width); }
};

/// With `spaced`, blank lines stand between its planes.
Picture picture_of(const Context& cx, const Value& b, bool spaced);
/// One simple scalar, by itself.
Text scalar_text(const Context& cx, const Value& scalar);

// display.cpp
/// As `Dialect::display`.
bool print_value(Printer& printer, const Context& cx, const Value& value);
Value default_format(const Context& cx, const Value& b);
/// An array of these characters, whose last axis takes what the others leave.
Value text_array(Space& space, Dimensions leading, std::size_t width, TextView text);

// format.cpp and format_by_example.cpp
/// ⎕FC.
struct FormatControl {
    explicit FormatControl(const Context& cx);

    /// What stands for a number that does not fit; DOMAIN ERROR if nothing may.
    [[nodiscard]] Text overflow_text(std::size_t width) const;

    char32_t point, comma, fill, overflow, blank, negative;
};

Value format_as_given(const Context& cx, const Value& a, const Value& b);
Value format_by_example(const Context& cx, TextView model, const Value& b);

}  // namespace interp::extended
