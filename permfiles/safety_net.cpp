// The table of copies, and the choice of which to let go.
#include "permfiles/safety_net.hpp"

#include <algorithm>
#include <deque>
#include <queue>

#include "permfiles/attachment.hpp"
#include "permfiles/sweep.hpp"

namespace permfiles {
namespace {

/// Of one name. A program that rewrites a file in a loop would otherwise bury the rest of the list.
constexpr std::int64_t most_replaced = 50;
/// A small copy is counted as this share of the room, which bounds their number.
constexpr std::int64_t most_copies = 4096;

constexpr std::string_view select_copies =
    "SELECT number, name, cause, direct, password, kept, expires, contents, layout, mentioned "
    "FROM copies JOIN contents ON contents = id WHERE owner = ? AND expires > ? ";

KeptCopy copy_from(const store::Query& row) {
    return {row.integer(0),
            {row.text(1), static_cast<Loss>(row.integer(2)), row.integer(3) != 0, row.text(4)},
            row.integer(5),
            row.integer(6),
            row.integer(7),
            Layout::from_text(row.text(8)),
            row.integer(9) != 0};
}

/// The copies of one name, oldest first.
struct Versions {
    struct Version {
        std::int64_t number;
        std::int64_t size;
    };
    std::deque<Version> all{};
    std::int64_t size = 0;
};

/// The name that takes the most room loses its oldest copy, again and again, so that much work on one file
/// does not cost the only copy of another. The newest copy stays.
std::vector<std::int64_t> beyond_the_room(store::Transaction& transaction, const std::string& owner,
                                          std::int64_t newest, std::int64_t room) {
    const std::int64_t least = std::max<std::int64_t>(1, room / most_copies);
    std::map<std::string, Versions> by_name;
    std::int64_t total = 0;
    for (
        store::Query row = transaction.query(
            "SELECT name, number, words FROM copies JOIN contents ON contents = id WHERE owner = ? ORDER BY number",
            owner);
        row.next();) {
        const std::int64_t size = std::max(least, prus(row.integer(2)));
        total += size;
        if (row.integer(1) == newest) continue;
        Versions& versions = by_name[row.text(0)];
        versions.all.push_back({row.integer(1), size});
        versions.size += size;
    }
    if (total <= room) return {};

    const auto goes_later = [](const Versions* a, const Versions* b) {
        return std::pair(a->size, b->all.front().number) < std::pair(b->size, a->all.front().number);
    };
    std::priority_queue<Versions*, std::vector<Versions*>, decltype(goes_later)> names;
    for (auto& [name, versions] : by_name) names.push(&versions);
    std::vector<std::int64_t> numbers;
    while (total > room && !names.empty()) {
        Versions& largest = *names.top();
        names.pop();
        numbers.push_back(largest.all.front().number);
        total -= largest.all.front().size;
        largest.size -= largest.all.front().size;
        largest.all.pop_front();
        if (!largest.all.empty()) names.push(&largest);
    }
    return numbers;
}

}  // namespace

bool keep_copy(store::Transaction& transaction, const std::string& owner, const Original& original,
               std::int64_t contents, const Retention& retention, store::Time now) {
    if (!retention.admits(
            transaction.integer("SELECT words FROM contents WHERE id = ?", contents).value_or(0)))
        return false;
    if (transaction.execute("UPDATE users SET copies_made = copies_made + 1 WHERE name = ?", owner) == 0)
        return false;
    const std::int64_t number =
        transaction.integer("SELECT copies_made FROM users WHERE name = ?", owner).value_or(0);
    transaction.execute("INSERT INTO copies VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0, ?)", owner, number,
                        original.name, original.loss, now, now + retention.days * store::one_day,
                        original.direct, original.password, contents);

    transaction.execute("DELETE FROM copies WHERE owner = ? AND expires <= ?", owner, now);
    transaction.execute(
        "DELETE FROM copies WHERE owner = ?1 AND number IN (SELECT number FROM copies "
        "WHERE owner = ?1 AND name = ?2 AND cause = ?3 ORDER BY number DESC LIMIT -1 OFFSET ?4)",
        owner, original.name, Loss::replaced, most_replaced);
    for (const std::int64_t old : beyond_the_room(transaction, owner, number, retention.prus))
        transaction.execute("DELETE FROM copies WHERE owner = ? AND number = ?", owner, old);
    return true;
}

std::vector<KeptCopy> copies_of(store::Transaction& transaction, const std::string& owner, store::Time now) {
    std::vector<KeptCopy> copies;
    for (store::Query row =
             transaction.query(std::string(select_copies) + "ORDER BY number DESC", owner, now);
         row.next();)
        copies.push_back(copy_from(row));
    return copies;
}

std::optional<KeptCopy> find_copy(store::Transaction& transaction, const std::string& owner,
                                  std::int64_t number, store::Time now) {
    store::Query row = transaction.query(std::string(select_copies) + "AND number = ?", owner, now, number);
    return row.next() ? std::optional(copy_from(row)) : std::nullopt;
}

void tidy(const Disk& disk, const std::function<bool()>& go_on) {
    constexpr std::int64_t at_once = 256;
    for (std::int64_t deleted = at_once; deleted == at_once && go_on();)
        delete_and_sweep(
            disk, {},
            [&](store::Transaction& transaction) {
                remove_purged_files(disk, transaction);
                deleted = transaction.execute(
                    "DELETE FROM copies WHERE rowid IN (SELECT rowid FROM copies WHERE expires <= ? LIMIT ?)",
                    disk.now(), at_once);
            },
            go_on);
}

}  // namespace permfiles
