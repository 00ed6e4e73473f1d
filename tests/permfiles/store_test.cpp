#include "permfiles/store/store.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <future>
#include <sstream>
#include <thread>

#include "tests/support/temporary_folder.hpp"

namespace store {
namespace {

std::string bytes_in(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

void make_database(const std::filesystem::path& file, const std::string& then) {
    Store store(file);
    Transaction transaction = store.write();
    transaction.run_script(then);
    transaction.commit();
}

TEST_CASE("a file that is not a database of this release is refused, and left as it is") {
    const TemporaryFolder folder;
    const std::filesystem::path file = folder / "site.db";
    const char* message = "";
    SUBCASE("a newer one") {
        make_database(file, "PRAGMA user_version = 999");
        message = "newer release";
    }
    SUBCASE("another program's") {
        make_database(file, "PRAGMA application_id = 1");
        message = "not a nosapl database";
    }
    SUBCASE("no database at all") {
        std::ofstream(file) << std::string(4096, 'x');
        message = "not a database";
    }
    const std::string before = bytes_in(file);
    CHECK_THROWS_WITH_AS(Store{file}, doctest::Contains(message), Failure);
    CHECK(bytes_in(file) == before);
}

TEST_CASE("a transaction that is not committed is undone") {
    const TemporaryFolder folder;
    Store store(folder / "site.db");
    store.write().set_setting("colour", "red");
    CHECK(store.read().setting("colour").empty());
}

TEST_CASE("a reader neither waits for the writer nor sees what is not committed") {
    const TemporaryFolder folder;
    Store store(folder / "site.db");
    Transaction writing = store.write();
    writing.set_setting("colour", "red");
    CHECK(std::async(std::launch::async, [&store] { return store.read().setting("colour"); }).get().empty());
}

TEST_CASE("turns at writing go round the users, however many threads one has waiting") {
    const TemporaryFolder folder;
    Store store(folder / "site.db");
    std::string order;
    std::vector<std::jthread> writers;
    {
        const Transaction first = store.write();
        for (const char* user : {"A", "A", "A", "A", "B", "C", "B"}) {
            writers.emplace_back([&, user] {
                const Transaction transaction = store.write(user);
                order += user;
            });
            while (store.writers_waiting() < writers.size()) std::this_thread::yield();
        }
    }
    writers.clear();
    CHECK(order == "ABCABAA");
}

}  // namespace
}  // namespace store
