// Turns arrays into text in APL2 and Rationalized APL: for printing, and for the three kinds of ⍕. Those are
// the default format, ⍕B; format by specification, 6 2⍕B; and format by example, '55.50'⍕B.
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
    /// The rows one after another, each padded to `width`.
    Text text{};
    /// If it is not empty, the columns before which a long line may be broken.
    std::vector<std::size_t> breaks{};

    [[nodiscard]] TextView row(std::size_t i) const { return TextView(text).substr(i * width, width); }
};

/// Lays out an array as it is displayed. With `spaced`, blank lines stand between its planes.
Picture picture_of(const Context& cx, const Value& b, bool spaced);
/// The text of one number or character that stands alone, and so is aligned with nothing.
Text scalar_text(const Context& cx, const Value& scalar);

// display.cpp
/// Prints a value, but does not end its last line. False if it has no lines at all.
bool print_value(Printer& printer, const Context& cx, const Value& value);
/// Monadic ⍕.
Value default_format(const Context& cx, const Value& b);
/// Makes `text` into a character array whose shape is `leading` followed by `width`.
Value text_array(Space& space, Dimensions leading, std::size_t width, TextView text);

// format.cpp and format_by_example.cpp
/// The six characters of ⎕FC, with which dyadic ⍕ writes numbers. Any that ⎕FC lacks have their defaults.
struct FormatControl {
    explicit FormatControl(const Context& cx);

    /// What stands for a number that does not fit; DOMAIN ERROR if nothing may.
    [[nodiscard]] Text overflow_text(std::size_t width) const;

    char32_t point, comma, fill, overflow, blank, negative;
};

/// Dyadic ⍕: by example if `a` is characters, and otherwise by specification.
Value format_as_given(const Context& cx, const Value& a, const Value& b);
Value format_by_example(const Context& cx, TextView model, const Value& b);

}  // namespace interp::extended
