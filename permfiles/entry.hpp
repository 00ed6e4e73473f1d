// A permanent file as the catalog describes it, and who may use it (section 10, "File security").
#pragma once

#include "permfiles/modes.hpp"
#include "permfiles/records.hpp"
#include "permfiles/store/store.hpp"

namespace permfiles {

struct FileName {
    /// Empty for one's own file.
    std::string owner{};
    std::string name{};
    std::string password{};
};

struct Attributes {
    bool direct = false;
    Category category = Category::private_file;
    Mode mode = Mode::write;
    std::string password{};
};

struct Entry {
    std::int64_t id = 0;
    std::string owner{};
    std::string name{};
    Attributes attributes{};
    store::Time created = 0;
    store::Time changed = 0;
    store::Time accessed = 0;
    std::int64_t accesses = 0;
    Layout layout{};
    /// The number of its `StoredRecords`.
    std::int64_t contents = 0;

    /// In PRUs. A direct access file has one of the system's before its data.
    [[nodiscard]] std::int64_t length() const { return prus(layout.words) + (attributes.direct ? 1 : 0); }
};

/// One other user's right to a file, as given by PERMIT, and that user's use of it.
struct Permit {
    std::string user;
    /// None for a user who has only used the file in its general mode.
    std::optional<Mode> mode;
    std::int64_t accesses;
    store::Time accessed;
};

std::optional<Entry> find_entry(store::Transaction& transaction, const std::string& owner,
                                const std::string& name);
/// Nothing once the file has been purged.
std::optional<Entry> find_entry(store::Transaction& transaction, std::int64_t id);
/// Sorted by name.
std::vector<Entry> entries_of(store::Transaction& transaction, const std::string& owner);

/// What the category and the permits allow a user, the password aside.
Mode mode_allowed(store::Transaction& transaction, const Entry& entry, const std::string& user);

}  // namespace permfiles
