// The reading of catalog entries from the database, and the rule for who may use a file.
#include "permfiles/entry.hpp"

namespace permfiles {
namespace {

std::string select_where(std::string_view condition) {
    return "SELECT files.id, owner, name, direct, category, mode, password, created, changed, accessed, accesses, layout, contents "
           "FROM files JOIN contents ON contents = contents.id WHERE " +
           std::string(condition);
}

Entry entry_from(const store::Query& row) {
    return {.id = row.integer(0),
            .owner = row.text(1),
            .name = row.text(2),
            .attributes = {row.integer(3) != 0, static_cast<Category>(row.integer(4)),
                           static_cast<Mode>(row.integer(5)), row.text(6)},
            .created = row.integer(7),
            .changed = row.integer(8),
            .accessed = row.integer(9),
            .accesses = row.integer(10),
            .layout = Layout::from_text(row.text(11)),
            .contents = row.integer(12)};
}

}  // namespace

std::optional<Entry> find_entry(store::Transaction& transaction, const std::string& owner,
                                const std::string& name) {
    store::Query row = transaction.query(select_where("owner = ? AND name = ?"), owner, name);
    return row.next() ? std::optional(entry_from(row)) : std::nullopt;
}

std::optional<Entry> find_entry(store::Transaction& transaction, std::int64_t id) {
    store::Query row = transaction.query(select_where("files.id = ? AND name IS NOT NULL"), id);
    return row.next() ? std::optional(entry_from(row)) : std::nullopt;
}

std::vector<Entry> entries_of(store::Transaction& transaction, const std::string& owner) {
    std::vector<Entry> entries;
    for (store::Query row =
             transaction.query(select_where("owner = ? AND name IS NOT NULL ORDER BY name"), owner);
         row.next();)
        entries.push_back(entry_from(row));
    return entries;
}

Mode mode_allowed(store::Transaction& transaction, const Entry& entry, const std::string& user) {
    if (user == entry.owner) return Mode::write;
    const Attributes& attributes = entry.attributes;
    if (attributes.category == Category::public_file) return attributes.mode;
    if (const auto permit =
            transaction.integer("SELECT mode FROM permits WHERE file = ? AND user = ?", entry.id, user))
        return static_cast<Mode>(*permit);
    return attributes.category == Category::semiprivate ? attributes.mode : Mode::none;
}

}  // namespace permfiles
