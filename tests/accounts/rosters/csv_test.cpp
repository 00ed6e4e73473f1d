#include "accounts/rosters/csv.hpp"

#include <doctest/doctest.h>

#include <array>
#include <string>

namespace accounts {
namespace {

TEST_CASE("every cell of a CSV line is text") {
    const auto line = [](const std::string& cell) { return csv_line(std::array{cell}); };
    CHECK(line("") == "\n");
    CHECK(line("a-b") == "a-b\n");
    CHECK(line("=1") == "'=1\n");
    CHECK(line("  +1") == "'  +1\n");
    CHECK(line("\t=1") == "\"'\t=1\"\n");
    CHECK(line("\r=1") == "\"'\r=1\"\n");
    CHECK(line("a\n=1") == "\"a\n=1\"\n");
    CHECK(line("a\";=1") == "\"a\"\";=1\"\n");
}

}  // namespace
}  // namespace accounts
