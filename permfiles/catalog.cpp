// The finding, fetching and purging of permanent files, and their permissions.
#include "permfiles/catalog.hpp"

#include <utility>

#include "permfiles/coded.hpp"
#include "permfiles/store/schema.hpp"

namespace permfiles {

void Catalog::about_to_change() {
    if (before_first_change_) std::exchange(before_first_change_, nullptr)();
}

store::Transaction Catalog::begin_change() {
    about_to_change();
    return disk_.store.write(user_);
}

Entry Catalog::usable(store::Transaction& transaction, const FileName& name, Mode mode, Access access) {
    const std::optional<Entry> entry = find_entry(transaction, owner_of(name), name.name);
    if (!entry || !has_access(*entry, access) || !grants(mode_allowed(transaction, *entry, user_), mode))
        throw Refusal::not_found(name.name);
    const std::string& password = entry->attributes.password;
    if (entry->owner != user_ && !password.empty() && password != name.password)
        throw Refusal::not_found(name.name);
    return *entry;
}

Attachment Catalog::attach_entry(store::Transaction& transaction, const Entry& entry, Mode mode) {
    std::optional<Attachment> attachment = Attachment::take(disk_, transaction, entry.id, mode);
    if (!attachment) throw Refusal::busy(entry.name);
    return std::move(*attachment);
}

void Catalog::count_access(store::Transaction& transaction, const Entry& entry) {
    const store::Time now = disk_.now();
    transaction.execute("UPDATE files SET accesses = accesses + 1, accessed = ? WHERE id = ?", now, entry.id);
    if (entry.owner == user_ || entry.attributes.category == Category::public_file) return;
    transaction.execute(
        "INSERT INTO permits VALUES (?1, ?2, NULL, 1, ?3) ON CONFLICT DO UPDATE SET accesses = accesses + 1, accessed = ?3",
        entry.id, user_, now);
}

// A full disk may lose the count of accesses, but must not keep a user from a file.
void Catalog::commit_access(store::Transaction& transaction, const Entry& entry) {
    try {
        count_access(transaction, entry);
        transaction.commit();
    } catch (const store::Failure&) {
        return;
    }
}

void Catalog::unlink(store::Transaction& transaction, const Entry& entry, const Quota& quota) {
    keep_contents(transaction, entry, Loss::purged, quota);
    transaction.execute("UPDATE files SET name = NULL WHERE id = ?", entry.id);
    remove_purged_files(disk_, transaction);
}

Entry Catalog::describe(const FileName& name) {
    store::Transaction transaction = disk_.store.read();
    return usable(transaction, name, Mode::execute, Access::either);
}

std::vector<Entry> Catalog::list(const std::string& owner) {
    store::Transaction transaction = disk_.store.read();
    std::vector<Entry> entries = entries_of(transaction, owner_of({owner}));
    std::erase_if(entries,
                  [&](const Entry& entry) { return mode_allowed(transaction, entry, user_) == Mode::none; });
    for (Entry& entry : entries)
        if (entry.owner != user_) entry.attributes.password.clear();
    return entries;
}

std::vector<Permit> Catalog::permits(const std::string& name) {
    store::Transaction transaction = disk_.store.read();
    const Entry entry = usable(transaction, {.name = name}, Mode::write, Access::either);
    std::vector<Permit> permits;
    for (store::Query row =
             transaction.query("SELECT user, mode, accesses, accessed FROM permits WHERE file = ? AND NOT " +
                                   store::is_removed("user") + " ORDER BY user",
                               entry.id);
         row.next();)
        permits.push_back({row.text(0),
                           row.is_null(1) ? std::nullopt : std::optional(static_cast<Mode>(row.integer(1))),
                           row.integer(2), row.integer(3)});
    return permits;
}

Catalog::Copy Catalog::get(const FileName& name, Access access) {
    {
        store::Transaction transaction = disk_.store.write(user_);
        const Entry entry = usable(transaction, name, Mode::read, access);
        // Attached only for a moment, so that a file that is being written is BUSY.
        if (entry.attributes.direct) attach_entry(transaction, entry, Mode::read);
        commit_access(transaction, entry);
    }
    store::Transaction transaction = disk_.store.read(user_);
    const Entry entry = usable(transaction, name, Mode::read, access);
    prus_moved_ += prus(entry.layout.words);
    return {entry, coded::packed(StoredRecords(transaction, entry.contents))};
}

void Catalog::purge(const FileName& name) {
    const Quota quota = quota_of_(owner_of(name));
    about_to_change();
    delete_and_sweep(disk_, user_, [&](store::Transaction& transaction) {
        unlink(transaction, usable(transaction, name, Mode::write, Access::either), quota);
    });
}

void Catalog::change(const std::string& name, const Changes& changes) {
    store::Transaction transaction = begin_change();
    const Entry entry = usable(transaction, {.name = name}, Mode::write, Access::either);
    const std::string new_name = changes.name.value_or(name);
    if (new_name != name && find_entry(transaction, user_, new_name))
        throw Refusal::already_permanent(new_name);
    const Attributes& old = entry.attributes;
    transaction.execute("UPDATE files SET name = ?, category = ?, mode = ?, password = ? WHERE id = ?",
                        new_name, changes.category.value_or(old.category), changes.mode.value_or(old.mode),
                        changes.password.value_or(old.password), entry.id);
    transaction.commit();
}

void Catalog::permit(const std::string& name, const std::vector<std::pair<std::string, Mode>>& users) {
    constexpr std::int64_t permit_limit = 4096;
    store::Transaction transaction = begin_change();
    const Entry entry = usable(transaction, {.name = name}, Mode::write, Access::either);
    if (entry.attributes.category == Category::public_file) throw Refusal(name + " IS PUBLIC");
    for (const auto& [user, mode] : users)
        transaction.execute(
            "INSERT INTO permits (file, user, mode) VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET mode = ?3",
            entry.id, user, mode);
    if (transaction.integer("SELECT count(*) FROM permits WHERE file = ?", entry.id) > permit_limit)
        throw Refusal("PERMIT LIMIT");
    transaction.commit();
}

}  // namespace permfiles
