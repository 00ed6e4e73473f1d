// The reading and writing of the users table.
#include "accounts/accounts.hpp"

#include <sstream>

#include "permfiles/store/checksum.hpp"
#include "permfiles/store/schema.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

constexpr std::string_view site_limits_setting = "limits";

std::string as_text(const LimitSettings& settings) {
    std::string text;
    for (const std::string& setting : settings) text += (text.empty() ? "" : " ") + setting;
    return text;
}

LimitSettings from_text(const std::string& text) {
    std::istringstream in(text);
    LimitSettings settings;
    for (std::string setting; in >> setting;) settings.push_back(setting);
    return settings;
}

std::vector<User> named(store::Transaction& transaction, const std::string& name) {
    return select_users(transaction, "WHERE name = ?", name);
}

User existing(store::Transaction& transaction, const std::string& name) {
    const std::vector<User> found = named(transaction, user_number(name));
    if (found.empty()) throw Problem("there is no user " + user_number(name));
    return found.front();
}

}  // namespace

std::string user_number(std::string_view name) {
    std::string number = characters::capitals(name);
    if (!characters::is_nos_name(number))
        throw Problem("'" + std::string(name) + "' is not a user number: that is 1 to 7 letters and digits");
    return number;
}

std::vector<User> select_users(store::Transaction& transaction, std::string_view clause,
                               const std::optional<std::string>& argument) {
    const LimitSettings of_site = from_text(transaction.setting(site_limits_setting));
    store::Query row = transaction.query(
        "SELECT name, full_name, password_hash, limits, user_index, created, changed, connect_seconds, processor_seconds, srus, "
        "email, student_id, teacher, logged_in "
        "FROM (SELECT rowid AS user_index, * FROM users WHERE NOT " +
        store::is_removed("name") + ") AS users " + std::string(clause));
    if (argument) row.bind(*argument);
    std::vector<User> users;
    while (row.next()) {
        User user{.name = row.text(0),
                  .full_name = row.text(1),
                  .is_library = row.text(2).empty(),
                  .own_limits = from_text(row.text(3)),
                  .limits = {},
                  .index = row.integer(4),
                  .created = row.integer(5),
                  .changed = row.integer(6),
                  .usage = {row.real(7), row.real(8), row.real(9)},
                  .email = row.text(10),
                  .student_id = row.text(11),
                  .is_teacher = row.integer(12) != 0,
                  .has_logged_in = row.integer(13) != 0,
                  .password_stamp = store::checksum(row.text(2))};
        for (const std::string& setting : merged(of_site, user.own_limits)) user.limits.apply(setting);
        users.push_back(std::move(user));
    }
    return users;
}

void insert_user(store::Transaction& transaction, const NewUser& user, const std::string& hash,
                 store::Time now) {
    const std::string name = user_number(user.name);
    if (transaction.execute(
            "INSERT OR IGNORE INTO users (name, password_hash, full_name, limits, created, changed, email, student_id, teacher) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            name, hash, user.full_name, as_text(merged({}, user.limits)), now, now, user.email,
            user.student_id, user.is_teacher) == 0)
        throw Problem("user " + name + " already exists");
}

void complete_user(store::Transaction& transaction, const NewUser& user) {
    transaction.execute(
        "UPDATE users SET full_name = iif(full_name = '' OR (email != '' AND email = ?2 COLLATE NOCASE), ?1, full_name), "
        "email = iif(email = '', ?2, email), student_id = iif(student_id = '', ?3, student_id) WHERE name = ?4",
        user.full_name, user.email, user.student_id, user.name);
}

bool replace_unused_password(store::Transaction& transaction, const std::string& name,
                             const std::string& hash, store::Time now) {
    return transaction.execute(
               "UPDATE users SET password_hash = ?, changed = ? WHERE name = ? AND NOT logged_in", hash, now,
               name) > 0;
}

std::optional<User> Accounts::find(const std::string& name) {
    if (name.empty()) return std::nullopt;
    store::Transaction transaction = store_.read();
    const std::vector<User> found = named(transaction, name);
    return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<User> Accounts::all() {
    store::Transaction transaction = store_.read();
    return select_users(transaction, "ORDER BY name");
}

Verdict Accounts::check(const std::string& name, std::string_view password, const Caller& caller) {
    const std::string hash = [&] {
        store::Transaction transaction = store_.read();
        store::Query row = transaction.query(
            "SELECT password_hash FROM users WHERE name = ? AND NOT " + store::is_removed("name"), name);
        return row.next() ? row.text(0) : std::string();
    }();
    return passwords_.check(name, hash, password, caller);
}

std::vector<std::string> Accounts::hashes_for(std::span<const NewUser> users, const Progress& progress) {
    std::vector<std::string> hashes;
    for (const NewUser& user : users) {
        user_number(user.name);
        check_password_form(user.password);
        hashes.push_back(passwords_.hash(user.password));
        if (progress) progress(hashes.size(), users.size());
    }
    return hashes;
}

void Accounts::add(const NewUser& user, store::Time now) {
    const std::string hash = hashes_for({&user, 1}, nullptr).front();
    store::Transaction transaction = store_.write();
    insert_user(transaction, user, hash, now);
    transaction.commit();
}

void Accounts::add_library(const std::string& name, store::Time now) {
    store::Transaction transaction = store_.write();
    transaction.execute(
        "INSERT OR IGNORE INTO users (name, password_hash, limits, created, changed) VALUES (?, '', '', ?, ?)",
        name, now, now);
    transaction.commit();
}

void Accounts::update(const std::string& name, const std::optional<std::string>& password,
                      const LimitSettings& limits, store::Time now) {
    if (password) check_password_form(*password);
    const std::string hash = password ? passwords_.hash(*password) : "";
    store::Transaction transaction = store_.write();
    const User user = existing(transaction, name);
    transaction.execute("UPDATE users SET limits = ?, changed = ? WHERE name = ?",
                        as_text(merged(user.own_limits, limits)), now, user.name);
    if (password) transaction.execute("UPDATE users SET password_hash = ? WHERE name = ?", hash, user.name);
    transaction.commit();
}

void Accounts::make_teacher(const std::string& name) {
    store::Transaction transaction = store_.write();
    const User user = existing(transaction, name);
    if (user.is_library) throw Problem(user.name + " is a public library, and cannot teach");
    transaction.execute("UPDATE users SET teacher = 1 WHERE name = ?", user.name);
    transaction.commit();
}

void Accounts::note_log_in(const User& user) {
    if (user.has_logged_in) return;
    store::Transaction transaction = store_.write();
    transaction.execute("UPDATE users SET logged_in = 1 WHERE name = ?", user.name);
    transaction.commit();
}

void Accounts::set_site_limits(const LimitSettings& limits) {
    const std::string text = as_text(merged({}, limits));
    store::Transaction transaction = store_.write();
    if (transaction.setting(site_limits_setting) == text) return;
    transaction.set_setting(site_limits_setting, text);
    transaction.commit();
}

}  // namespace accounts
