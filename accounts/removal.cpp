// The renaming and deleting of all the rows that are a user's.
#include "accounts/removal.hpp"

#include <array>

namespace accounts {
namespace {

/// Every table and column that names a user, but for the batch jobs, which are not kept.
constexpr auto mentions = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"users", "name"},
    {"files", "owner"},
    {"copies", "owner"},
    {"checkpoints", "user"},
    {"permits", "user"},
    {"students", "user"},
    {"classes", "teacher"},
    {"lab_copies", "user"},
});

void rename_user(store::Transaction& transaction, const std::string& from, const std::string& to) {
    transaction.run_script("PRAGMA defer_foreign_keys = ON");
    for (const auto& [table, column] : mentions)
        transaction.execute("UPDATE OR REPLACE " + std::string(table) + " SET " + std::string(column) +
                                " = ? WHERE " + std::string(column) + " = ?",
                            to, from);
}

void delete_user(store::Transaction& transaction, const std::string& name) {
    transaction.execute(
        "DELETE FROM checkpoint_parts WHERE job IN (SELECT job FROM checkpoints WHERE user = ?)", name);
    // Whoever gets the same number later must not inherit its permits.
    transaction.execute("DELETE FROM permits WHERE user = ?", name);
    transaction.execute("DELETE FROM users WHERE name = ?", name);
}

std::vector<std::string> texts(store::Query row) {
    std::vector<std::string> found;
    while (row.next()) found.push_back(row.text(0));
    return found;
}

}  // namespace

Removal plan_removal(store::Store& store, const std::string& name, bool for_good) {
    const std::string number = user_number(name);
    store::Transaction transaction = store.read();
    const std::vector<User> found = select_users(transaction, "WHERE name = ?", number);
    const std::vector<std::string> earlier = texts(
        transaction.query("SELECT alias FROM removed_users WHERE name = ? ORDER BY rowid DESC", number));
    if (found.empty() && (!for_good || earlier.empty())) throw Problem("there is no user " + number);
    if (!found.empty() && found.front().is_library)
        throw Problem(number + " is a public library, and cannot be removed");
    const std::string& row = found.empty() ? earlier.front() : number;
    return {number, transaction.integer("SELECT count(name) FROM files WHERE owner = ?", row).value_or(0),
            for_good ? 0 : found.front().limits.reclaim_days, row};
}

void remove_user(store::Store& store, const Removal& removal, store::Time now) {
    store.write_to_delete({}, [&](store::Transaction& transaction) {
        if (removal.days == 0) return delete_user(transaction, removal.row);
        transaction.execute("DELETE FROM batch_jobs WHERE user = ?", removal.row);
        const std::int64_t last = transaction.integer("SELECT max(rowid) FROM removed_users").value_or(0);
        const std::string alias = removal.name + '#' + std::to_string(last + 1);
        rename_user(transaction, removal.row, alias);
        transaction.execute("INSERT INTO removed_users VALUES (?, ?, ?, ?)", alias, removal.name, now,
                            now + removal.days * store::one_day);
    });
}

void restore_user(store::Store& store, const std::string& name, const std::string& new_name,
                  store::Time now) {
    const std::string number = user_number(name);
    const std::string new_number = user_number(new_name);
    store::Transaction transaction = store.write();
    const std::vector<std::string> aliases = texts(transaction.query(
        "SELECT alias FROM removed_users WHERE name = ? AND expires > ? ORDER BY rowid DESC", number, now));
    if (aliases.empty()) throw Problem("no removed user " + number + " is being kept");
    if (transaction.integer("SELECT 1 FROM users WHERE name = ?", new_number))
        throw Problem("there is a user " + new_number +
                      " now; restore the old one under another number, with --as");
    transaction.execute("DELETE FROM removed_users WHERE alias = ?", aliases.front());
    rename_user(transaction, aliases.front(), new_number);
    transaction.commit();
}

std::vector<RemovedUser> removed_users(store::Store& store, store::Time now) {
    store::Transaction transaction = store.read();
    std::vector<RemovedUser> found;
    for (
        store::Query row = transaction.query(
            "SELECT gone.name, removed, expires, (SELECT count(name) FROM files WHERE owner = alias), full_name "
            "FROM removed_users AS gone JOIN users ON users.name = alias WHERE expires > ? ORDER BY gone.rowid DESC",
            now);
        row.next();)
        found.push_back({row.text(0), row.integer(1), row.integer(2), row.integer(3), row.text(4)});
    return found;
}

void forget_expired_users(store::Store& store, store::Time now) {
    constexpr std::string_view expired = "SELECT alias FROM removed_users WHERE expires <= ? LIMIT 1";
    while (!texts(store.read().query(expired, now)).empty())
        store.write_to_delete({}, [&](store::Transaction& transaction) {
            for (const std::string& alias : texts(transaction.query(expired, now)))
                delete_user(transaction, alias);
        });
}

}  // namespace accounts
