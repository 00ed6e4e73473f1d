// A store with one user, whose quota and time a test can change.
#pragma once

#include "permfiles/catalog.hpp"
#include "permfiles/coded.hpp"
#include "tests/support/temporary_folder.hpp"

namespace permfiles {

struct OneCatalog {
    OneCatalog() {
        run("INSERT INTO users (name, password_hash, limits, created, changed) VALUES ('ANN', '', '', 0, 0)");
    }

    void run(const std::string& sql) {
        store::Transaction transaction = store.write();
        transaction.run_script(sql);
        transaction.commit();
    }
    std::int64_t number(const std::string& sql) { return store.read().integer(sql).value_or(0); }

    static Contents one_line(const std::string& text) { return coded::file_of({{text}}); }
    /// The lines are their own positions.
    static coded::Items numbered(int count) {
        coded::Items items;
        for (int i = 0; i < count; ++i) items.push_back({std::to_string(i)});
        return items;
    }
    Contents contents_of(const char* name) { return catalog.get({.name = name}, Access::either).contents; }
    std::string first_line(const char* name) { return coded::read(contents_of(name), 0).line; }

    TemporaryFolder folder;
    store::Store store{folder / "site.db"};
    store::Time now = 0;
    Quota quota{99, 99999, 99999, 99999};
    Disk disk{store, folder / "lock", [this] { return now; }};
    Catalog catalog{disk, "ANN", [this](const std::string&) { return quota; }};
};

}  // namespace permfiles
