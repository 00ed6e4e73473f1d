#include "permfiles/safety_net.hpp"

#include <doctest/doctest.h>

#include "permfiles/local_file.hpp"
#include "tests/permfiles/one_catalog.hpp"

namespace permfiles {
namespace {

struct WithNet : OneCatalog {
    WithNet() { quota.retention = {14, 100}; }

    void replace(const char* name, const Contents& contents) {
        catalog.replace({.name = name}, Access::either, contents, {});
    }
    static Contents of_prus(std::int64_t size, int version) {
        return Contents::workspace(std::to_string(version), size * pru_words);
    }
    /// As in "2A 1B".
    std::string listed() {
        std::string text;
        for (const KeptCopy& copy : catalog.kept_copies())
            text += (text.empty() ? "" : " ") + std::to_string(copy.number) + copy.original.name;
        return text;
    }
};

TEST_CASE_FIXTURE(WithNet, "what is replaced or purged is kept, unless it is the same or empty") {
    for (const char* line : {"ONE", "ONE", "TWO"}) replace("A", one_line(line));
    catalog.purge({.name = "A"});
    replace("EMPTY", Contents());
    catalog.purge({.name = "EMPTY"});
    CHECK(listed() == "2A 1A");
    catalog.reclaim(1, "B");
    catalog.reclaim(2, "C");
    CHECK(first_line("B") == "ONE");
    CHECK(first_line("C") == "TWO");
    CHECK_THROWS_WITH_AS(catalog.reclaim(2, "B"), "B ALREADY PERMANENT", Refusal);
    CHECK_THROWS_WITH_AS(catalog.reclaim(3, "D"), "COPY 3 NOT FOUND", Refusal);
}

TEST_CASE_FIXTURE(WithNet, "copies lie outside the quota, but a reclaimed file is within it") {
    quota.indirect_total = 30;
    for (int version = 0; version < 3; ++version) replace("A", of_prus(30, version));
    CHECK(listed() == "2A 1A");
    CHECK_THROWS_WITH_AS(catalog.reclaim(1, "B"), "CATALOG OVERFLOW - SIZE", Refusal);
    CHECK(catalog.list({}).size() == 1);
}

TEST_CASE_FIXTURE(WithNet, "the name that takes the most room loses its oldest copy") {
    replace("B", of_prus(10, 0));
    catalog.purge({.name = "B"});
    for (int version = 0; version < 6; ++version) replace("A", of_prus(30, version));
    CHECK(listed() == "6A 5A 4A 1B");
    replace("HUGE", of_prus(51, 0));
    catalog.purge({.name = "HUGE"});
    CHECK(listed() == "6A 5A 4A 1B");
    CHECK(number("SELECT count(*) FROM contents") == 5);
}

TEST_CASE_FIXTURE(WithNet, "only the latest fifty versions of one file are kept") {
    for (int version = 0; version < 60; ++version) replace("A", of_prus(1, version));
    CHECK(catalog.kept_copies().size() == 50);
    CHECK(catalog.kept_copies().back().number == 10);
}

TEST_CASE_FIXTURE(WithNet, "a copy expires, and then leaves the disk") {
    replace("A", one_line("ONE"));
    catalog.purge({.name = "A"});
    now = 14 * store::one_day - 1;
    tidy(disk, [] { return true; });
    CHECK(listed() == "1A");
    ++now;
    CHECK(listed().empty());
    CHECK_THROWS_AS(catalog.reclaim(1, "B"), Refusal);
    tidy(disk, [] { return true; });
    CHECK(number("SELECT count(*) FROM records") == 0);
}

TEST_CASE_FIXTURE(WithNet, "a change to a reclaimed file reaches neither its copy nor its twin") {
    catalog.save("A", {.direct = true}, one_line("ONE"));
    catalog.save("W", {}, of_prus(1, 0));
    for (const char* name : {"A", "W"}) catalog.purge({.name = name});
    catalog.reclaim(1, "B");
    catalog.reclaim(2, "X");
    LocalSpace space{9, 9};
    LocalFile(space, catalog, catalog.attach({.name = "B"}, Mode::write)).write_lines({{"TWO"}});
    catalog.mark("X", Form::workspace, true);
    catalog.reclaim(1, "C");
    CHECK(first_line("B") == "TWO");
    CHECK(first_line("C") == "ONE");
    CHECK(catalog.describe({.name = "X"}).layout.sealed);
    CHECK_FALSE(catalog.reclaim(2, "Y").layout.sealed);
}

}  // namespace
}  // namespace permfiles
