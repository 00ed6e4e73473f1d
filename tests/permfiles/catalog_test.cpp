#include "permfiles/catalog.hpp"

#include <doctest/doctest.h>

#include "permfiles/coded.hpp"
#include "permfiles/ties.hpp"
#include "tests/support/temporary_folder.hpp"

namespace permfiles {
namespace {

struct OneCatalog {
    OneCatalog() {
        run("INSERT INTO users (name, password_hash, limits, created, changed) VALUES ('ANN', '', '', 0, 0)");
    }

    void run(const std::string& sql) {
        store::Transaction transaction = store.write();
        transaction.run_script(sql);
        transaction.commit();
    }

    static Contents one_line(const char* text) { return coded::file_of(std::vector<coded::Item>{{text}}); }
    std::string first_line(const char* name) {
        return coded::read(catalog.get({.name = name}, Access::either).contents, 0).line;
    }

    TemporaryFolder folder;
    store::Store store{folder / "site.db"};
    Disk disk{store, folder / "lock", [] { return store::Time{0}; }};
    Catalog catalog{disk, "ANN", [](const std::string&) { return Quota{9, 9, 9, 9}; }};
};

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

}  // namespace
}  // namespace permfiles
