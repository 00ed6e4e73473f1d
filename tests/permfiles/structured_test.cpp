#include "permfiles/structured.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace permfiles {
namespace {

/// Marks off the file's space a PRU at a time, from the words that each record should have.
void check_space(const Contents& file, const std::map<std::int64_t, std::int64_t>& words_of) {
    const Layout layout = file.layout();
    std::vector<int> uses(layout.record_prus);
    std::int64_t tails = 0;
    for (const auto& [number, words] : words_of) {
        std::int64_t address = file.find(number).value_or(Record()).address;
        std::int64_t left = words;
        for (; left > 0; left -= 64) ++uses.at(address++);
        tails -= left;
    }
    const std::int64_t free = std::ranges::count(uses, 0);
    for (const Gap& gap : layout.gaps)
        for (std::int64_t i = 0; i < gap.length; ++i) ++uses.at(gap.address + i);

    REQUIRE(std::ranges::all_of(uses, [](int count) { return count <= 1; }));
    REQUIRE(std::ranges::count(uses, 0) == layout.lost_prus);
    REQUIRE(structured::unused_words(layout) == 64 * (free - layout.lost_prus));
    REQUIRE(layout.tail_words == tails);
    const std::int64_t index_prus = words_of.empty() ? 0 : words_of.rbegin()->first / 64 + 1;
    REQUIRE(layout.words == 64 * (1 + index_prus + std::ssize(uses)));
    std::int64_t first_free = 0;
    while (words_of.contains(first_free)) ++first_free;
    REQUIRE(structured::first_free(file) == first_free);
}

TEST_CASE("a PRU is 64 words") {
    CHECK(prus(0) == 0);
    CHECK(prus(1) == 1);
    CHECK(prus(64) == 1);
    CHECK(prus(65) == 2);
}

TEST_CASE("every PRU of an APL-structured file is in one record, in one gap, or lost") {
    std::mt19937 random(1978);  // NOLINT(cert-msc32-c, cert-msc51-cpp): a failure must be repeatable
    Contents file = structured::empty_file();
    std::map<std::int64_t, std::int64_t> words_of;
    for (int step = 0; step < 3000; ++step) {
        CAPTURE(step);
        const auto number = static_cast<std::int64_t>(random() % 400);
        // Spells of deletion overflow the table of gaps.
        if (random() % 10 < (step / 500 % 2 == 0 ? 1U : 8U)) {
            structured::remove(file, number);
            words_of.erase(number);
        } else {
            words_of[number] = static_cast<std::int64_t>(4 + random() % 300);
            structured::write(file, number, "bytes", words_of[number]);
        }
        check_space(file, words_of);
    }
    CHECK(file.layout().lost_prus > 0);

    structured::pack(file);
    check_space(file, words_of);
    CHECK(file.layout().lost_prus + structured::unused_words(file.layout()) == 0);
}

TEST_CASE("neighbouring gaps join, and a record takes the smallest that will do") {
    Contents file = structured::empty_file();
    for (int number = 0; number < 7; ++number) structured::write(file, number, "", 64);
    for (const int number : {0, 2, 1, 4}) structured::remove(file, number);
    structured::write(file, 10, "", 64);
    structured::write(file, 11, "", 192);
    CHECK(file.find(10).value_or(Record()).address == 4);
    CHECK(file.layout().record_prus == 7);
}

}  // namespace
}  // namespace permfiles
