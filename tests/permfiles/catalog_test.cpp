#include "permfiles/catalog.hpp"

#include <doctest/doctest.h>

#include <future>

#include "permfiles/ties.hpp"
#include "tests/permfiles/one_catalog.hpp"

namespace permfiles {
namespace {

TEST_CASE("the table of modes is consistent") {
    for (const ModeRow& a : mode_table) {
        CAPTURE(a.name);
        CHECK(grants(a.mode, a.mode) == (a.mode != Mode::none));
        for (const ModeRow& b : mode_table) {
            CHECK(compatible(a.mode, b.mode) == compatible(b.mode, a.mode));
            CHECK_FALSE((changes_file(a.mode) && changes_file(b.mode) && compatible(a.mode, b.mode)));
            CHECK_FALSE((!changes_file(a.mode) && changes_file(b.mode) && grants(a.mode, b.mode)));
        }
    }
}

TEST_CASE_FIXTURE(OneCatalog, "a damaged record is FILE DAMAGE, and the others can still be read") {
    LocalSpace space{9, 9};
    Ties ties(catalog, space);
    ties.create(1, "BASE", {.direct = true}, Form::structured);
    ties.write(1, 0, "first", 5);
    ties.write(1, 1, "second", 5);
    run("UPDATE records SET bytes = CAST('firsT' AS BLOB) WHERE number = 0");
    CHECK_THROWS_WITH_AS(ties.read(1, 0), "FILE DAMAGE", Refusal);
    CHECK(ties.read(1, 1).value_or("") == "second");
}

TEST_CASE_FIXTURE(OneCatalog, "an erased file is gone with no error, though its space cannot be freed yet") {
    LocalSpace space{9, 9};
    Ties ties(catalog, space);
    ties.create(1, "BASE", {.direct = true}, Form::structured);
    run("CREATE TRIGGER fails BEFORE DELETE ON files BEGIN SELECT raise(ABORT, 'no'); END");
    ties.erase(std::array<std::int64_t, 1>{1});
    CHECK(ties.all().empty());
    CHECK(catalog.list("ANN").empty());
    CHECK(number("SELECT count(*) FROM files") == 1);
    run("DROP TRIGGER fails");
    catalog.sweep_purged();
    CHECK(number("SELECT count(*) FROM files") == 0);
}

TEST_CASE_FIXTURE(OneCatalog, "a damaged line is FILE DAMAGE") {
    catalog.save("TEXT", {}, one_line("WHOLE"));
    run("UPDATE records SET bytes = CAST('0WHOLF' AS BLOB)");
    CHECK_THROWS_WITH_AS(first_line("TEXT"), "FILE DAMAGE", Refusal);
}

TEST_CASE_FIXTURE(OneCatalog, "a write that fails part way leaves the old file whole") {
    catalog.save("TEXT", {}, one_line("OLD"));
    run("CREATE TRIGGER fails BEFORE INSERT ON records BEGIN SELECT raise(ABORT, 'no'); END");
    CHECK_THROWS_AS(catalog.replace({.name = "TEXT"}, Access::indirect, one_line("NEW"), {}), store::Failure);
    CHECK(first_line("TEXT") == "OLD");
}

TEST_CASE_FIXTURE(OneCatalog, "modify mode cannot change the kind of a file") {
    const Attachment file = catalog.define("TEXT", {.direct = true}, one_line("OLD"), Mode::modify);
    const auto overwrite = [](Records& records) { records.assign(Contents::workspace("bytes", 1)); };
    CHECK_THROWS_WITH_AS(catalog.change_attached(file, overwrite), "CHANGE TO READ-ONLY FILE", Refusal);
}

/// Enough for several slices.
constexpr int many_lines = 400000;

TEST_CASE_FIXTURE(OneCatalog, "a large write that fails in any slice leaves the old file, and nothing else") {
    catalog.save("TEXT", {}, one_line("OLD"));
    run("CREATE TRIGGER fails BEFORE INSERT ON records WHEN new.number > 390000 BEGIN SELECT raise(ABORT, 'no'); END");
    CHECK_THROWS_AS(
        catalog.replace({.name = "TEXT"}, Access::indirect, coded::file_of(numbered(many_lines)), {}),
        store::Failure);
    CHECK(first_line("TEXT") == "OLD");
    CHECK(number("SELECT count(*) FROM records") == 1);
    CHECK(number("SELECT count(*) FROM contents") == 1);
}

TEST_CASE_FIXTURE(OneCatalog, "a large file that is refused is not written first") {
    quota.indirect_size = 10;
    run("CREATE TRIGGER fails BEFORE INSERT ON records BEGIN SELECT raise(ABORT, 'no'); END");
    CHECK_THROWS_WITH_AS(catalog.save("TEXT", {}, coded::file_of(numbered(many_lines))), "FILE TOO LONG",
                         Refusal);
}

/// Contents that call back whenever a record is taken from them.
struct Watched : Contents {
    [[nodiscard]] std::optional<Record> find(std::int64_t number) const override {
        taking(number);
        return Contents::find(number);
    }
    std::function<void(std::int64_t)> taking;
};

TEST_CASE_FIXTURE(OneCatalog, "others write between the slices of a large file, and do not see or sweep it") {
    Watched large;
    static_cast<Contents&>(large) = coded::file_of(numbered(many_lines));
    std::future<bool> other;
    large.taking = [&](std::int64_t number) {
        if (number == 0) {
            other = std::async(std::launch::async, [this] {
                Catalog own(disk, "ANN", [this](const std::string&) { return quota; });
                own.save("SMALL", {}, one_line("FIRST"));
                return true;
            });
            while (store.writers_waiting() == 0) std::this_thread::yield();
        }
        // This would never return if the whole file were one transaction.
        if (number == large.last()) CHECK(other.get());
    };
    catalog.save("LARGE", {}, large);
    CHECK(first_line("SMALL") == "FIRST");
    CHECK(coded::read_all(contents_of("LARGE")).bytes() == numbered(many_lines).bytes());
}

TEST_CASE_FIXTURE(OneCatalog, "a large change to an attached file is whole, and leaves nothing behind") {
    LocalSpace space{9, 99999};
    LocalFile file(space, catalog, catalog.define("TEXT", {.direct = true}, one_line("HEAD"), Mode::write));
    file.position = 1;
    file.write_lines(numbered(many_lines));
    CHECK(file.position == many_lines + 1);
    CHECK(coded::read(file.copy(), many_lines).line == std::to_string(many_lines - 1));
    file.position = 2;
    file.write_lines({{"TAIL"}});
    CHECK(coded::read_all(file.copy()).bytes() == coded::Items{{"HEAD"}, {"0"}, {"TAIL"}}.bytes());
    CHECK(number("SELECT count(*) FROM records") == 1);
}

TEST_CASE_FIXTURE(OneCatalog, "append mode adds lines, and cannot write over any") {
    LocalSpace space{9, 9};
    LocalFile file(space, catalog,
                   catalog.define("TEXT", {.direct = true}, coded::file_of(numbered(3)), Mode::append));
    file.write_lines({{"3"}});
    for (const std::int64_t position : {0, 3}) {
        file.position = position;
        CHECK_THROWS_WITH_AS(file.write_lines(numbered(9)), "CHANGE TO READ-ONLY FILE", Refusal);
    }
    CHECK(number("SELECT words FROM contents") == 4);
}

TEST_CASE_FIXTURE(OneCatalog,
                  "direct access files have a total, within which one that is over can still shrink") {
    constexpr int lines_to_a_pru = 64;
    quota.direct_total = 10;
    LocalSpace space{9, 99};
    LocalFile first(
        space, catalog,
        catalog.define("FIRST", {.direct = true}, coded::file_of(numbered(6 * lines_to_a_pru)), Mode::write));
    CHECK_THROWS_WITH_AS(catalog.save("MORE", {.direct = true}, first.copy()), "CATALOG OVERFLOW - SIZE",
                         Refusal);
    LocalFile second(space, catalog, catalog.define("SECOND", {.direct = true}, Contents(), Mode::write));
    second.write_lines(numbered(4 * lines_to_a_pru));
    CHECK_THROWS_WITH_AS(second.write_lines({{"ONE MORE"}}), "TRACK LIMIT", Refusal);
    quota.direct_total = 1;
    first.write_lines(numbered(5 * lines_to_a_pru));
    CHECK(prus(first.layout().words) == 5);
}

TEST_CASE_FIXTURE(OneCatalog, "an APPEND that another overtakes is done again, and neither is lost") {
    catalog.save("TEXT", {}, one_line("A"));
    const auto adding = [](const char* line) {
        return [line](Records& file) { coded::write(file, Records::beyond_all, {{line}}); };
    };
    bool overtaken = false;
    catalog.append({.name = "TEXT"}, [&](Records& file) {
        if (!std::exchange(overtaken, true)) catalog.append({.name = "TEXT"}, adding("B"));
        adding("C")(file);
    });
    CHECK(coded::read_all(contents_of("TEXT")).bytes() == coded::Items{{"A"}, {"B"}, {"C"}}.bytes());
}

TEST_CASE_FIXTURE(OneCatalog, "a purge gives the space back to the host") {
    catalog.save("TEXT", {}, coded::file_of(numbered(2 * many_lines)));
    CHECK(number("PRAGMA page_count") > 1500);
    catalog.purge({.name = "TEXT"});
    CHECK(std::filesystem::file_size(folder / "site.db") < 1500000);
}

}  // namespace
}  // namespace permfiles
