// Tests the rounding of `Decimal`, and the text that it gives.
#include "interp/primitives/format/decimal.hpp"

#include <doctest/doctest.h>

namespace interp::test {
namespace {

std::string in_places(Wide number, int places) {
    const Decimal rounded = Decimal(number).to_places(places);
    return characters::to_utf8(rounded.sign() + rounded.whole_part() + rounded.fraction(places));
}

std::string in_digits(Wide number, int digits) {
    const Decimal rounded = Decimal(number).to_significant(digits);
    return characters::to_utf8(rounded.mantissa(digits) + rounded.exponent_part());
}

}  // namespace

TEST_CASE("a decimal half is rounded away from zero") {
    CHECK(in_places(2.5, 0) == "3");
    CHECK(in_places(-0.625, 2) == "¯0.63");
    CHECK(in_places(0.5, 0) == "1");
    CHECK(in_places(7.449, 1) == "7.4");
    // The nearest double is a little below 1.005, but that does not show in fifteen digits.
    CHECK(in_places(1.005, 2) == "1.01");
}

TEST_CASE("rounding carries into a new digit") {
    CHECK(in_places(99.96, 1) == "100.0");
    CHECK(in_places(0.0096, 2) == "0.01");
    CHECK(in_digits(-9996, 3) == "¯1.00E4");
}

TEST_CASE("a number that rounds to zero loses its sign") {
    CHECK(in_places(-0.004, 2) == "0.00");
    CHECK(in_places(-7e-30, 0) == "0");
    CHECK(in_digits(0, 2) == "0.0E0");
}

TEST_CASE("digits beyond the fifteenth are zeros") {
    CHECK(in_places(2.0 / 3, 18) == "0.666666666666667000");
    CHECK(in_places(0x1p60, 0) == "1152921504606850000");
}

TEST_CASE("decimals reach both ends of the CYBER's range") {
    CHECK(in_digits(0x1p1070L, 4) == "1.265E322");
    CHECK(in_digits(0x1p-975L, 2) == "3.1E¯294");
}

TEST_CASE("a decimal counts its digits without trailing zeros") {
    CHECK(Decimal(4200).significant_digits() == 2);
    CHECK(Decimal(4200).whole_digits() == 4);
    CHECK(Decimal(4200).places() == 0);
    CHECK(Decimal(0.0375).whole_digits() == 1);
    CHECK(Decimal(0.0375).places() == 4);
}

}  // namespace interp::test
