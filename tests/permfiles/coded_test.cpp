#include "permfiles/coded.hpp"

#include <doctest/doctest.h>

#include <array>

namespace permfiles::coded {
namespace {

std::int64_t words_for(const std::vector<Item>& items) { return file_of(items).layout().words; }

TEST_CASE("a line takes ten characters to a word, and two more to end it") {
    for (const auto& [length, words] : {std::pair{0, 1}, {8, 1}, {9, 2}, {18, 2}, {19, 3}})
        CHECK(words_for({{.line = std::string(length, 'A')}}) == words);
}

TEST_CASE("a mark fills out its PRU, or takes one of its own") {
    std::vector<Item> items(63);
    items.push_back({.mark = Mark::end_of_record});
    CHECK(words_for(items) == 64);
    items.push_back({.mark = Mark::end_of_file});
    CHECK(words_for(items) == 128);
}

TEST_CASE("text is reduced to the 64 characters") {
    CHECK(from_terminal(U"save,a  ").line == "SAVE,A");
    CHECK(from_apl(U"A:B:").front().line == "A:B");
    CHECK(to_apl(from_apl(U"¯1×Ⓐ⍴").front().line) == U"¯1×A⍰");
}

TEST_CASE("a write cuts a coded file off") {
    Contents file = file_of(std::array<Item, 3>{{{"ONE"}, {"TWO"}, {"THREE"}}});
    CHECK(write(file, 1, std::array<Item, 1>{{{"LAST"}}}) == 2);
    CHECK(read(file, 1).line == "LAST");
    CHECK(read(file, 2).mark == Mark::end_of_information);
    CHECK(file.layout().words == 2);
}

TEST_CASE("skipping counts a file mark as a record mark, and stops at either end") {
    using enum Mark;
    const Contents file =
        file_of(std::array<Item, 5>{{{"A"}, {"", end_of_record}, {"B"}, {"", end_of_file}, {"C"}}});
    CHECK(skip(file, 0, end_of_record, 1) == 2);
    CHECK(skip(file, 0, end_of_record, 2) == 4);
    CHECK(skip(file, 0, end_of_file, 1) == 4);
    CHECK(skip(file, 0, end_of_file, 9) == 5);
    CHECK(skip(file, 4, end_of_record, -1) == 2);
    CHECK(skip(file, 4, end_of_record, -9) == 0);
}

}  // namespace
}  // namespace permfiles::coded
