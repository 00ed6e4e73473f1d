#include "permfiles/coded.hpp"

#include <doctest/doctest.h>

#include <random>

namespace permfiles::coded {
namespace {

std::int64_t words_for(const Items& items) { return file_of(items).layout().words; }

TEST_CASE("a line takes ten characters to a word, and two more to end it") {
    for (const auto& [length, words] : {std::pair{0, 1}, {8, 1}, {9, 2}, {18, 2}, {19, 3}})
        CHECK(words_for({{.line = std::string(length, 'A')}}) == words);
}

TEST_CASE("a mark fills out its PRU, or takes one of its own") {
    Items items;
    for (int i = 0; i < 63; ++i) items.push_back({});
    items.push_back({.mark = Mark::end_of_record});
    CHECK(words_for(items) == 64);
    items.push_back({.mark = Mark::end_of_file});
    CHECK(words_for(items) == 128);
}

TEST_CASE("text is reduced to the 64 characters") {
    CHECK(from_terminal(U"save,a  ").line == "SAVE,A");
    CHECK((*from_apl(U"A:B:").begin()).line == "A:B");
    CHECK(to_apl(*from_apl(U"¯1×Ⓐ⍴").begin()) == U"¯1×A⍰");
}

TEST_CASE("an at sign and a character with no code are both @ to NOS, and differ to APL") {
    for (const Items& items : {from_apl(U"@⍴_@⍳"), Items{from_terminal(U"@`_@é")}}) {
        Item item = read(packed(file_of(items)), 0);
        CHECK(item.line == "@@_@@");
        CHECK(to_apl(item) == U"@⍰_@⍰");
        item.drop_columns(2);
        CHECK(to_apl(item) == U"_@⍰");
        item.line.resize(2);
        CHECK(to_apl(item) == U"_@");
    }
}

TEST_CASE("an at sign is stored as it always was") {
    CHECK(from_apl(U"A@_").bytes() == "0A@_");
    CHECK(to_apl(*Cursor("0A@_")) == U"A@_");
}

TEST_CASE("a write cuts a coded file off") {
    Contents file = file_of({{"ONE"}, {"TWO"}, {"THREE"}});
    CHECK(write(file, 1, {{"LAST"}}) == 2);
    CHECK(read(file, 1).line == "LAST");
    CHECK(read(file, 2).mark == Mark::end_of_information);
    CHECK(file.layout().words == 2);
}

TEST_CASE("skipping counts a file mark as a record mark, and stops at either end") {
    using enum Mark;
    const Contents file = file_of({{"A"}, {"", end_of_record}, {"B"}, {"", end_of_file}, {"C"}});
    CHECK(skip(file, 0, end_of_record, 1) == 2);
    CHECK(skip(file, 0, end_of_record, 2) == 4);
    CHECK(skip(file, 0, end_of_file, 1) == 4);
    CHECK(skip(file, 0, end_of_file, 9) == 5);
    CHECK(skip(file, 4, end_of_record, -1) == 2);
    CHECK(skip(file, 4, end_of_record, -9) == 0);
}

TEST_CASE("a file reads as a plain list of its items would, wherever it is written") {
    std::mt19937 chance(1978);  // NOLINT(cert-msc51-cpp,cert-msc32-c): the same every time
    std::vector<Item> list;
    Contents file;
    for (int round = 0; round < 200; ++round) {
        const std::size_t position = chance() % 4 == 0 ? chance() % (list.size() + 1) : list.size();
        list.resize(position);
        Items added;
        for (std::size_t count = chance() % 90; count > 0; --count) {
            const std::size_t length = chance() % (chance() % 50 == 0 ? 2000 : 20);
            added.push_back(list.emplace_back(
                length == 0 ? Item{.mark = Mark::end_of_record}
                            : Item{std::string(length - 1, static_cast<char>('A' + round % 26))}));
        }
        REQUIRE(write(file, static_cast<std::int64_t>(position), added) == std::ssize(list));
        Items all;
        for (const Item& item : list) all.push_back(item);
        REQUIRE(read_all(file).bytes() == all.bytes());
        REQUIRE(read_all(file, static_cast<std::int64_t>(position)).bytes() == added.bytes());
        REQUIRE(file.layout().words == words_for(all));
        REQUIRE(length(file) == std::ssize(list));
        for (std::size_t i = position; i < list.size(); ++i)
            REQUIRE(read(file, static_cast<std::int64_t>(i)).line == list[i].line);
    }
}

TEST_CASE("a file with a record for each line, as older releases wrote, is read and joined") {
    constexpr std::int64_t lines = 1000;
    Contents old;
    old.set_layout({.words = lines});
    for (std::int64_t i = 0; i < lines; ++i) old.put(i, Record::of('0' + std::to_string(i), 1, i + 1));
    Contents joined = packed(old);
    CHECK(joined.shared().size() < 10);
    CHECK(read_all(joined).bytes() == read_all(old).bytes());
    for (Contents* file : {&old, &joined}) {
        CHECK(read(*file, 777).line == "777");
        CHECK(write(*file, 500, {{"LAST"}}) == 501);
        CHECK(file->layout().words == 501);
        CHECK(read_all(*file, 499).bytes() == Items{{"499"}, {"LAST"}}.bytes());
    }
}

}  // namespace
}  // namespace permfiles::coded
