// The operations of `Catalog` on its user's safety net.
#include "permfiles/catalog.hpp"

namespace permfiles {
namespace {

/// The jobs of a user who is removed end a moment later, and their work must come back with the user.
std::string present_name(store::Transaction& transaction, const std::string& user, const Discarded& work) {
    store::Query row = transaction.query(
        "SELECT name FROM users WHERE rowid = ?2 AND created = ?3 "
        "AND name IN (SELECT ?1 UNION SELECT alias FROM removed_users WHERE name = ?1)",
        user, work.user_index, work.user_created);
    return row.next() ? row.text(0) : "";
}

}  // namespace

// On a full disk, a user who purges or replaces a file needs the room.
void Catalog::keep_contents(store::Transaction& transaction, const Entry& entry, Loss loss,
                            const Quota& quota) {
    if (disk_.store.short_of_room()) return;
    keep_copy(transaction, entry.owner,
              {entry.name, loss, entry.attributes.direct, entry.attributes.password}, entry.contents,
              quota.retention, disk_.now());
}

std::vector<KeptCopy> Catalog::kept_copies() {
    store::Transaction transaction = disk_.store.read(user_);
    return copies_of(transaction, user_, disk_.now());
}

Entry Catalog::reclaim(std::int64_t number, const std::string& name) {
    const Quota quota = quota_of_(user_);
    store::Transaction transaction = begin_change();
    const std::optional<KeptCopy> copy = find_copy(transaction, user_, number, disk_.now());
    if (!copy) throw Refusal::not_found("COPY " + std::to_string(number));
    // A workspace may be too large for an indirect access file, which may be why it was not saved.
    const bool direct =
        copy->original.direct || (prus(copy->layout.words) > quota.indirect_size && quota.may_create_direct);
    Entry entry =
        fill(transaction,
             create(transaction, name, {.direct = direct, .password = copy->original.password}, quota),
             copy->contents, quota);
    transaction.commit();
    return entry;
}

void Catalog::keep(const Discarded& work) {
    const Retention retention = quota_of_(user_).retention;
    if (!retention.admits(work.contents.layout().words)) return;
    Draft draft(disk_, user_);
    draft.assign(work.contents);
    if (keep_copy(draft.transaction(), present_name(draft.transaction(), user_, work), work.original,
                  draft.id(), retention, work.when))
        draft.commit();
}

std::int64_t Catalog::forget_copies() {
    std::int64_t count = 0;
    delete_and_sweep(disk_, user_, [&](store::Transaction& transaction) {
        count = transaction.execute("DELETE FROM copies WHERE owner = ?", user_);
    });
    return count;
}

std::vector<KeptCopy> Catalog::take_unmentioned() {
    std::vector<KeptCopy> copies;
    {
        store::Transaction transaction = disk_.store.read();
        if (!transaction.integer("SELECT 1 FROM copies WHERE owner = ? AND cause = ? AND NOT mentioned",
                                 user_, Loss::expired))
            return copies;
        copies = copies_of(transaction, user_, disk_.now());
    }
    std::erase_if(copies,
                  [](const KeptCopy& copy) { return copy.mentioned || copy.original.loss != Loss::expired; });
    try {
        store::Transaction transaction = disk_.store.write(user_);
        transaction.execute(
            "UPDATE copies SET mentioned = 1 WHERE owner = ? AND number <= ? AND NOT mentioned", user_,
            copies.empty() ? 0 : copies.front().number);
        transaction.commit();
    } catch (const store::Failure&) {
        // A full disk must not stop a log-in. The next one will mention them again.
        return copies;
    }
    return copies;
}

}  // namespace permfiles
