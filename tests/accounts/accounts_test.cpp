#include "accounts/accounts.hpp"

#include <doctest/doctest.h>

#include <future>

#include "tests/support/temporary_folder.hpp"

namespace accounts {
namespace {

struct OneUser {
    OneUser() { accounts.add({.name = "ann", .password = "Sesame", .limits = {"FC=3"}}, 0); }

    TemporaryFolder folder;
    store::Store store{folder / "site.db"};
    Accounts accounts{store};
};

TEST_CASE_FIXTURE(OneUser, "a password matches in either case, and a library has none") {
    accounts.add_library("LIB", 0);
    CHECK(accounts.verify("ANN", "sESAME"));
    CHECK_FALSE(accounts.verify("ANN", "SESAM"));
    CHECK_FALSE(accounts.verify("NOBODY", "SESAME"));
    CHECK_FALSE(accounts.verify("LIB", ""));
}

TEST_CASE_FIXTURE(OneUser, "users who log in together all get their turn") {
    std::vector<std::future<bool>> answers(8);
    for (auto& answer : answers)
        answer = std::async(std::launch::async, [this] { return accounts.verify("ANN", "SESAME"); });
    for (auto& answer : answers) CHECK(answer.get());
}

TEST_CASE_FIXTURE(OneUser, "a user's limits lie over the site's, and those over the defaults") {
    accounts.set_site_limits({"FC=7", "CS=8"});
    const Limits limits = accounts.all().at(0).limits;
    CHECK(limits.indirect_files == 3);
    CHECK(limits.indirect_total == 8);
    CHECK(limits.field_length == 131071);
}

TEST_CASE_FIXTURE(OneUser, "a user number that is taken is refused") {
    CHECK_THROWS_WITH_AS(accounts.add({.name = "Ann", .password = "OTHER"}, 0), "user ANN already exists",
                         Problem);
    CHECK(accounts.verify("ANN", "SESAME"));
}

}  // namespace
}  // namespace accounts
