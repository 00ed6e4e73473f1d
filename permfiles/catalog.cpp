// The operations on permanent files, with their checks of permission and quota.
#include "permfiles/catalog.hpp"

#include <utility>

namespace permfiles {
namespace {

// The manual limits neither the number of direct access files nor the growth of one that is attached. These
// bounds, in files and in PRUs beyond DS, keep one user from filling the disk that way.
constexpr std::int64_t direct_file_limit = 1000;
constexpr std::int64_t growth_past_limit = 65536;

bool has_access(const Entry& entry, Access access) {
    return access == Access::either || entry.attributes.direct == (access == Access::direct);
}

/// A file whose records cannot be touched, though more can follow them.
class AppendOnly final : public StoredRecords {
public:
    using StoredRecords::StoredRecords;

    void put(std::int64_t number, Record record) override {
        if (next(number)) throw Refusal::read_only();
        StoredRecords::put(number, std::move(record));
    }
    void erase(std::int64_t first, std::int64_t /*last*/) override {
        if (next(first)) throw Refusal::read_only();
    }
};

/// Only write mode may shorten a coded file, or make a file into one of another kind.
void change_within_mode(Records& records, Mode mode, const std::function<void(Records&)>& change) {
    if (mode == Mode::write) return change(records);
    const Layout before = records.layout();
    const std::int64_t last = records.last();
    change(records);
    const Layout after = records.layout();
    if (after.form != before.form || after.apparent_form() != before.apparent_form() ||
        (after.form != Form::structured && records.last() < last))
        throw Refusal::read_only();
}

}  // namespace

void Catalog::about_to_change() {
    if (before_first_change_) std::exchange(before_first_change_, nullptr)();
}

store::Transaction Catalog::begin_change() {
    about_to_change();
    return disk_.store.write();
}

std::string Catalog::owner_of_attached(const Attachment& attachment) const {
    store::Transaction transaction = disk_.store.read();
    store::Query row = transaction.query("SELECT owner FROM files WHERE id = ?", attachment.file());
    return row.next() ? row.text(0) : user_;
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

Entry Catalog::create(store::Transaction& transaction, const std::string& name, const Attributes& attributes,
                      const Quota& quota) {
    if (!(attributes.direct ? quota.may_create_direct : quota.may_create_indirect))
        throw Refusal("ILLEGAL USER ACCESS");
    if (find_entry(transaction, user_, name)) throw Refusal::already_permanent(name);
    remove_purged_files(disk_, transaction);
    const auto files = transaction.integer("SELECT count(*) FROM files WHERE owner = ? AND direct = ?", user_,
                                           attributes.direct);
    if (files >= (attributes.direct ? direct_file_limit : quota.indirect_files))
        throw Refusal("CATALOG OVERFLOW - FILES", Refusal::Kind::no_room);
    const store::Time now = disk_.now();
    transaction.execute(
        "INSERT INTO files (owner, name, direct, category, mode, password, created, changed, accessed) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        user_, name, attributes.direct, attributes.category, attributes.mode, attributes.password, now, now,
        now);
    return {.id = transaction.last_row_id(),
            .owner = user_,
            .name = name,
            .attributes = attributes,
            .created = now,
            .accessed = now};
}

Entry Catalog::fill(store::Transaction& transaction, Entry entry, const Records& contents,
                    const Quota& quota) {
    const std::int64_t old_size = prus(entry.layout.words);
    const Form marked_as = entry.layout.apparent_form();
    entry.layout = contents.layout();
    // The control word belongs to the catalog, and outlasts a REPLACE.
    entry.layout.marked |= entry.layout.form == marked_as;
    const std::int64_t size = prus(entry.layout.words);
    if (entry.attributes.direct ? old_size > quota.direct_size : size > quota.indirect_size)
        throw Refusal::too_long();
    if (!entry.attributes.direct && size > old_size) {
        const auto others = transaction.integer(
            "SELECT sum((words + 63) / 64) FROM files WHERE owner = ? AND NOT direct AND id != ?",
            entry.owner, entry.id);
        if (others.value_or(0) + size > quota.indirect_total)
            throw Refusal("CATALOG OVERFLOW - SIZE", Refusal::Kind::no_room);
    }
    StoredRecords stored(transaction, entry.id);
    stored.assign(contents);
    stored.set_layout(entry.layout);
    entry.changed = disk_.now();
    transaction.execute("UPDATE files SET changed = ? WHERE id = ?", entry.changed, entry.id);
    prus_moved_ += size;
    return entry;
}

void Catalog::unlink(store::Transaction& transaction, std::int64_t file) {
    transaction.execute("UPDATE files SET name = NULL WHERE id = ?", file);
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
    for (store::Query row = transaction.query(
             "SELECT user, mode, accesses, accessed FROM permits WHERE file = ? ORDER BY user", entry.id);
         row.next();)
        permits.push_back({row.text(0),
                           row.is_null(1) ? std::nullopt : std::optional(static_cast<Mode>(row.integer(1))),
                           row.integer(2), row.integer(3)});
    return permits;
}

Catalog::Copy Catalog::get(const FileName& name, Access access) {
    store::Transaction transaction = disk_.store.write();
    const Entry entry = usable(transaction, name, Mode::read, access);
    // Attached only for a moment, so that a file that is being written is BUSY.
    if (entry.attributes.direct) attach_entry(transaction, entry, Mode::read);
    Copy copy{entry, Contents(StoredRecords(transaction, entry.id))};
    prus_moved_ += prus(entry.layout.words);
    try {
        count_access(transaction, entry);
        transaction.commit();
    } catch (const store::Failure&) {
        // A full disk may lose the count of accesses, but must not keep a user from a file.
        return copy;
    }
    return copy;
}

Entry Catalog::save(const std::string& name, const Attributes& attributes, const Records& contents) {
    const Quota quota = quota_of_(user_);
    store::Transaction transaction = begin_change();
    Entry entry = fill(transaction, create(transaction, name, attributes, quota), contents, quota);
    transaction.commit();
    return entry;
}

Entry Catalog::replace(const FileName& name, Access access, const Records& contents, const Attributes& if_new,
                       bool same_form) {
    const Quota quota = quota_of_(owner_of(name));
    store::Transaction transaction = begin_change();
    const std::optional<Entry> own =
        owner_of(name) == user_ ? find_entry(transaction, user_, name.name) : std::nullopt;
    const bool fresh = owner_of(name) == user_ && (!own || !has_access(*own, access));
    Entry entry = fresh ? create(transaction, name.name, if_new, quota)
                        : usable(transaction, name, Mode::write, access);
    if (!fresh && same_form && entry.layout.apparent_form() != contents.layout().form)
        throw Refusal::already_permanent(name.name);
    if (entry.attributes.direct) attach_entry(transaction, entry, Mode::write);
    if (!fresh) count_access(transaction, entry);
    entry = fill(transaction, entry, contents, quota);
    transaction.commit();
    return entry;
}

void Catalog::append(const FileName& name, const std::function<void(Records&)>& extend) {
    const Quota quota = quota_of_(owner_of(name));
    store::Transaction transaction = begin_change();
    const Entry entry = usable(transaction, name, Mode::append, Access::indirect);
    Contents contents(StoredRecords(transaction, entry.id));
    extend(contents);
    count_access(transaction, entry);
    fill(transaction, entry, contents, quota);
    transaction.commit();
}

void Catalog::purge(const FileName& name) {
    store::Transaction transaction = begin_change();
    unlink(transaction, usable(transaction, name, Mode::write, Access::either).id);
    transaction.commit();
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

void Catalog::mark(const std::string& name, Form form, bool seal) {
    store::Transaction transaction = begin_change();
    Entry entry = usable(transaction, {.name = name}, Mode::write, Access::either);
    if (entry.layout.form != form) throw Refusal::wrong_type();
    if (entry.attributes.direct) attach_entry(transaction, entry, Mode::write);
    entry.layout.marked = true;
    entry.layout.sealed |= seal;
    StoredRecords(transaction, entry.id).set_layout(entry.layout);
    transaction.commit();
}

Attachment Catalog::define(const std::string& name, const Attributes& attributes, const Records& contents,
                           Mode mode) {
    const Quota quota = quota_of_(user_);
    store::Transaction transaction = begin_change();
    const Entry entry = fill(transaction, create(transaction, name, attributes, quota), contents, quota);
    Attachment attachment = attach_entry(transaction, entry, mode);
    transaction.commit();
    return attachment;
}

Attachment Catalog::attach(const FileName& name, Mode mode) {
    const Quota quota = quota_of_(owner_of(name));
    store::Transaction transaction = disk_.store.write();
    const Entry entry = usable(transaction, name, mode, Access::direct);
    if (changes_file(mode) && prus(entry.layout.words) > quota.direct_size) throw Refusal::too_long();
    Attachment attachment = attach_entry(transaction, entry, mode);
    count_access(transaction, entry);
    transaction.commit();
    return attachment;
}

std::optional<Attachment> Catalog::reattach(std::int64_t file, Mode mode) {
    store::Transaction transaction = disk_.store.write();
    if (!transaction.integer("SELECT id FROM files WHERE id = ?", file)) return std::nullopt;
    return Attachment::take(disk_, transaction, file, mode);
}

void Catalog::change_attached(const Attachment& attachment, const std::function<void(Records&)>& change) {
    if (!changes_file(attachment.mode())) throw Refusal::read_only();
    const std::int64_t pru_limit = quota_of_(owner_of_attached(attachment)).direct_size + growth_past_limit;
    store::Transaction transaction = begin_change();
    StoredRecords whole(transaction, attachment.file(), pru_limit);
    AppendOnly end(transaction, attachment.file(), pru_limit);
    change_within_mode(attachment.mode() == Mode::append ? end : whole, attachment.mode(), change);
    transaction.execute("UPDATE files SET changed = ? WHERE id = ?", disk_.now(), attachment.file());
    transaction.commit();
    ++prus_moved_;
}

void Catalog::purge_attached(const Attachment& attachment) {
    store::Transaction transaction = begin_change();
    const std::optional<Entry> entry = find_entry(transaction, attachment.file());
    if (!entry) return;
    if (!changes_file(attachment.mode()) || mode_allowed(transaction, *entry, user_) != Mode::write)
        throw Refusal::read_only();
    unlink(transaction, entry->id);
    transaction.commit();
}

}  // namespace permfiles
