#include "accounts/limits.hpp"

#include <doctest/doctest.h>

namespace accounts {
namespace {

TEST_CASE("numbers are decimal or octal") {
    CHECK(parse_number("100") == 100);
    CHECK(parse_number("100B") == 64);
    CHECK(parse_number("100", 8) == 64);
    CHECK(parse_number("100D", 8) == 100);
    CHECK(parse_number("180", 8) == 180);
    for (const char* text : {"", "B", "8B", "-1", "+1", "1.5", "1 ", "99999999999999999999"}) {
        CAPTURE(text);
        CHECK_FALSE(parse_number(text).has_value());
    }
}

TEST_CASE("each limit takes its whole range, and nothing beyond") {
    for (const LimitKey& row : limit_keys) {
        CAPTURE(row.key);
        const auto setting = [&row](std::int64_t n) {
            return std::string(row.key) + '=' + std::to_string(n);
        };
        Limits limits;
        for (const std::int64_t value : {row.least, row.most}) {
            limits.apply(setting(value));
            CHECK(limits.*row.member == value);
        }
        CHECK_THROWS_AS(limits.apply(setting(row.least - 1)), Problem);
        CHECK_THROWS_AS(limits.apply(setting(row.most + 1)), Problem);
    }
}

TEST_CASE("a later setting takes the place of an earlier") {
    CHECK(merged({"FC=1", "CS=2"}, {"fc=10b"}) == LimitSettings{"CS=2", "FC=10B"});
    for (const char* setting : {"FC", "FC=", "XX=1", "=1"}) CHECK_THROWS_AS(merged({}, {setting}), Problem);
}

}  // namespace
}  // namespace accounts
