// The operations of `Catalog` that give a file new contents, and the quota on them.
#include <algorithm>

#include "permfiles/catalog.hpp"
#include "permfiles/coded.hpp"

namespace permfiles {
namespace {

/// The manual does not limit the number of direct access files.
constexpr std::int64_t direct_file_limit = 1000;

/// Another job gave the file new contents while this one was working from the old.
struct Overtaken : std::exception {};

/// Contents in memory that refuse to grow beyond what could be stored.
class Bounded final : public Contents {
public:
    Bounded(Contents contents, std::int64_t most_prus)
        : Contents(std::move(contents)), most_prus_(most_prus) {}

    void set_layout(const Layout& layout) override {
        if (prus(layout.words) > most_prus_) throw Refusal::too_long();
        Contents::set_layout(layout);
    }

private:
    std::int64_t most_prus_;
};

}  // namespace

void Catalog::put_away(const Records& contents, const Placing& place,
                       const std::function<void(store::Transaction&)>& lastly) {
    constexpr std::int64_t bytes_to_a_word = 10;
    about_to_change();
    // A rehearsal with no records, which is undone, so that a large file is refused before it is written.
    if (contents.layout().words * bytes_to_a_word > slice) {
        Draft empty(disk_, user_);
        empty.set_layout(contents.layout());
        place(empty.transaction(), empty.id());
    }
    Draft draft(disk_, user_);
    draft.assign(contents);
    place(draft.transaction(), draft.id());
    if (lastly) lastly(draft.transaction());
    draft.commit();
    prus_moved_ += prus(contents.layout().words);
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

std::int64_t Catalog::room_for(store::Transaction& transaction, std::int64_t file, std::int64_t total) {
    return total -
           transaction
               .integer(
                   "SELECT sum((words + 63) / 64) FROM files AS this JOIN files AS other USING (owner, direct) "
                   "JOIN contents ON other.contents = contents.id WHERE this.id = ?1 AND other.id != ?1",
                   file)
               .value_or(0);
}

void Catalog::set_contents(store::Transaction& transaction, std::int64_t file, std::int64_t contents) {
    transaction.execute("UPDATE files SET contents = ?, changed = ? WHERE id = ?", contents, disk_.now(),
                        file);
}

Entry Catalog::fill(store::Transaction& transaction, Entry entry, std::int64_t contents, const Quota& quota) {
    StoredRecords stored(transaction, contents);
    const bool direct = entry.attributes.direct;
    const std::int64_t old_size = prus(entry.layout.words);
    const Form marked_as = entry.layout.apparent_form();
    entry.layout = stored.layout();
    const std::int64_t size = prus(entry.layout.words);
    // Section 13, "DS": a direct access file may outgrow the limit, and then cannot be written again.
    if (direct ? old_size > quota.direct_size : size > quota.indirect_size) throw Refusal::too_long();
    if (size > old_size &&
        size > room_for(transaction, entry.id, direct ? quota.direct_total : quota.indirect_total))
        throw Refusal::catalog_full();
    // The control word belongs to the catalog, and outlasts a REPLACE.
    if (!entry.layout.marked && entry.layout.form == marked_as) {
        entry.layout.marked = true;
        stored.set_layout(entry.layout);
    }
    set_contents(transaction, entry.id, contents);
    entry.contents = contents;
    entry.changed = disk_.now();
    return entry;
}

Entry Catalog::save(const std::string& name, const Attributes& attributes, const Records& contents) {
    const Quota quota = quota_of_(user_);
    Entry entry;
    put_away(contents, [&](store::Transaction& transaction, std::int64_t stored) {
        entry = fill(transaction, create(transaction, name, attributes, quota), stored, quota);
    });
    return entry;
}

Entry Catalog::replace(const FileName& name, Access access, const Records& contents, const Attributes& if_new,
                       bool same_form) {
    const Quota quota = quota_of_(owner_of(name));
    const bool own = owner_of(name) == user_;
    Entry entry;
    put_away(contents, [&](store::Transaction& transaction, std::int64_t stored) {
        const std::optional<Entry> found = own ? find_entry(transaction, user_, name.name) : std::nullopt;
        if (own && (!found || !has_access(*found, access))) {
            entry = fill(transaction, create(transaction, name.name, if_new, quota), stored, quota);
            return;
        }
        const Entry old = usable(transaction, name, Mode::write, access);
        if (same_form && old.layout.apparent_form() != contents.layout().form)
            throw Refusal::already_permanent(name.name);
        if (old.attributes.direct) attach_entry(transaction, old, Mode::write);
        count_access(transaction, old);
        entry = fill(transaction, old, stored, quota);
        if (!StoredRecords(transaction, stored).is_plainly_the_same_as(old.contents))
            keep_contents(transaction, old, Loss::replaced, quota);
    });
    return entry;
}

void Catalog::append(const FileName& name, const std::function<void(Records&)>& extend) {
    const Quota quota = quota_of_(owner_of(name));
    for (;;) {
        Copy before = [&]() -> Copy {
            store::Transaction transaction = disk_.store.read(user_);
            const Entry entry = usable(transaction, name, Mode::append, Access::indirect);
            return {entry, coded::packed(StoredRecords(transaction, entry.contents))};
        }();
        Bounded longer(std::move(before.contents), quota.indirect_size);
        extend(longer);
        try {
            return put_away(longer, [&](store::Transaction& transaction, std::int64_t stored) {
                const Entry entry = usable(transaction, name, Mode::append, Access::indirect);
                if (entry.contents != before.entry.contents) throw Overtaken();
                count_access(transaction, entry);
                fill(transaction, entry, stored, quota);
            });
        } catch (const Overtaken&) {
            continue;
        }
    }
}

// On a draft, since a copy in the safety net, or a file reclaimed from it, may have the same contents.
void Catalog::mark(const std::string& name, Form form, bool seal) {
    about_to_change();
    Draft draft(disk_, user_);
    Entry entry = usable(draft.transaction(), {.name = name}, Mode::write, Access::either);
    if (entry.layout.form != form) throw Refusal::wrong_type();
    std::optional<Attachment> alone;
    if (entry.attributes.direct) alone = attach_entry(draft.transaction(), entry, Mode::write);
    draft.copy(entry.contents);
    entry.layout.marked = true;
    entry.layout.sealed |= seal;
    draft.set_layout(entry.layout);
    if (draft.transaction().execute("UPDATE files SET contents = ? WHERE id = ? AND contents = ?", draft.id(),
                                    entry.id, entry.contents) == 0)
        throw Refusal::busy(name);
    draft.commit();
}

Attachment Catalog::define(const std::string& name, const Attributes& attributes, const Records& contents,
                           Mode mode) {
    const Quota quota = quota_of_(user_);
    Entry entry;
    std::optional<Attachment> attachment;
    put_away(
        contents,
        [&](store::Transaction& transaction, std::int64_t stored) {
            entry = fill(transaction, create(transaction, name, attributes, quota), stored, quota);
        },
        [&](store::Transaction& transaction) { attachment = attach_entry(transaction, entry, mode); });
    return std::move(attachment).value();
}

}  // namespace permfiles
