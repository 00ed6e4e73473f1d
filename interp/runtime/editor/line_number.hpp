// A line number in function definition mode, which has up to four decimals (section 2, "Overriding
// the line number").
#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include "interp/base/error.hpp"

namespace interp {

class LineNumber {
public:
    constexpr explicit LineNumber(std::size_t whole = 0) : units_(static_cast<std::int64_t>(whole) * one) {}

    /// Nothing unless the text is just a line number.
    static std::optional<LineNumber> parse(TextView text);

    /// The one that follows: 3.98 is followed by 3.99, 4 and 4.01.
    [[nodiscard]] LineNumber next() const { return {units_ + step_, step_}; }
    [[nodiscard]] LineNumber next_whole() const { return {(units_ / one + 1) * one, one}; }
    [[nodiscard]] bool is_header() const { return units_ == 0; }
    /// As in [3.98].
    [[nodiscard]] Text bracketed() const;

    bool operator==(const LineNumber& other) const { return units_ == other.units_; }
    std::strong_ordering operator<=>(const LineNumber& other) const { return units_ <=> other.units_; }

private:
    /// Numbers are kept in ten-thousandths.
    static constexpr std::int64_t one = 10000;
    constexpr LineNumber(std::int64_t units, std::int64_t step) : units_(units), step_(step) {}

    std::int64_t units_;
    /// What `next` adds: one in the last nonzero place of the number that was typed.
    std::int64_t step_ = one;
};

}  // namespace interp
