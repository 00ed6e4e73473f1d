// A number as a sign, decimal digits and an exponent. All numeric output is rounded in this form, and put
// together from its pieces of text.
#pragma once

#include <array>

#include "interp/array/element.hpp"
#include "interp/base/error.hpp"

namespace interp {

class Decimal {
public:
    /// Section 8: "zeros are used to fill digits beyond the fifteenth".
    static constexpr int most_digits = 15;

    /// `kept` is the number of significant digits. The extended dialects show one more than `most_digits`.
    explicit Decimal(Wide number, int kept = most_digits);

    /// Halves are rounded away from zero. A number that rounds to zero loses its sign.
    [[nodiscard]] Decimal to_significant(std::int64_t digits) const;
    [[nodiscard]] Decimal to_places(std::int64_t places) const {
        return to_significant(exponent_ + 1 + places);
    }

    /// The number times ten to this power.
    [[nodiscard]] Decimal scaled_by(int power) const {
        Decimal scaled = *this;
        scaled.exponent_ += power;
        return scaled;
    }
    [[nodiscard]] bool negative() const { return negative_; }
    [[nodiscard]] bool zero() const { return count_ == 0; }
    /// The power of ten of the first digit.
    [[nodiscard]] int exponent() const { return exponent_; }
    /// This count and `places` leave out trailing zeros.
    [[nodiscard]] std::size_t significant_digits() const { return static_cast<std::size_t>(count_); }
    [[nodiscard]] std::size_t whole_digits() const {
        return static_cast<std::size_t>(std::max(exponent_ + 1, 1));
    }
    [[nodiscard]] std::size_t places() const {
        return static_cast<std::size_t>(std::max(count_ - exponent_ - 1, 0));
    }

    [[nodiscard]] Text sign() const { return negative_ ? U"¯" : U""; }
    /// The digits before the point, of which there is at least one.
    [[nodiscard]] Text whole_part() const { return digits_from(std::min(exponent_, 0), whole_digits()); }
    /// The point and so many digits, or nothing for none.
    [[nodiscard]] Text fraction(std::size_t places) const;
    /// The sign and so many digits, with a point after the first if there are more.
    [[nodiscard]] Text mantissa(std::size_t digits) const;
    /// The exponent as text, such as E¯5.
    [[nodiscard]] Text exponent_part() const;

    /// Writes the sign, the whole part and so many places, as the `fixed_width` characters just before `end`.
    void write_fixed(Character* end, std::size_t places) const;
    [[nodiscard]] std::size_t fixed_width(std::size_t places) const {
        return (negative_ ? 1 : 0) + whole_digits() + (places > 0 ? places + 1 : 0);
    }

private:
    bool take_by_integers(double magnitude);
    [[nodiscard]] Text digits_from(int first, std::size_t count) const;
    void drop_trailing_zeros();

    std::array<char, 24> digits_{};
    int count_ = 0;
    int exponent_ = 0;
    bool negative_;
};

/// The fewest digits that read back as the same number.
Text exact_text(Wide number);

}  // namespace interp
