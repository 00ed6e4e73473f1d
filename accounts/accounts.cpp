// The reading and writing of the users table.
#include "accounts/accounts.hpp"

#include <sstream>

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

/// All users if `name` is empty.
std::vector<User> select_users(store::Transaction& transaction, const std::string& name) {
    const LimitSettings of_site = from_text(transaction.setting(site_limits_setting));
    const std::string columns =
        "SELECT name, full_name, password_hash = '', limits, rowid, created, changed, connect_seconds, processor_seconds, srus FROM users ";
    store::Query row = name.empty() ? transaction.query(columns + "ORDER BY name")
                                    : transaction.query(columns + "WHERE name = ?", name);
    std::vector<User> users;
    while (row.next()) {
        User user{row.text(0),
                  row.text(1),
                  row.integer(2) != 0,
                  from_text(row.text(3)),
                  {},
                  row.integer(4),
                  row.integer(5),
                  row.integer(6),
                  {row.real(7), row.real(8), row.real(9)}};
        for (const std::string& setting : merged(of_site, user.own_limits)) user.limits.apply(setting);
        users.push_back(std::move(user));
    }
    return users;
}

User existing(store::Transaction& transaction, const std::string& name) {
    const std::vector<User> found = select_users(transaction, user_number(name));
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

std::optional<User> Accounts::find(const std::string& name) {
    if (name.empty()) return std::nullopt;
    store::Transaction transaction = store_.read();
    const std::vector<User> found = select_users(transaction, name);
    return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<User> Accounts::all() {
    store::Transaction transaction = store_.read();
    return select_users(transaction, {});
}

bool Accounts::verify(const std::string& name, std::string_view password) {
    const std::string hash = [&] {
        store::Transaction transaction = store_.read();
        store::Query row = transaction.query("SELECT password_hash FROM users WHERE name = ?", name);
        return row.next() ? row.text(0) : std::string();
    }();
    return passwords_.matches(hash, password);
}

void Accounts::add(const std::vector<NewUser>& users, store::Time now) {
    std::vector<std::string> hashes;
    for (const NewUser& user : users) {
        user_number(user.name);
        check_password_form(user.password);
        hashes.push_back(passwords_.hash(user.password));
    }
    store::Transaction transaction = store_.write();
    for (std::size_t i = 0; i < users.size(); ++i) {
        const std::string name = user_number(users[i].name);
        if (transaction.execute(
                "INSERT OR IGNORE INTO users (name, password_hash, full_name, limits, created, changed) VALUES (?, ?, ?, ?, ?, ?)",
                name, hashes[i], users[i].full_name, as_text(merged({}, users[i].limits)), now, now) == 0)
            throw Problem("user " + name + " already exists");
    }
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

void Accounts::remove(const std::string& name) {
    store::Transaction transaction = store_.write();
    const User user = existing(transaction, name);
    // Whoever gets the same number later must not inherit its permits.
    transaction.execute("DELETE FROM permits WHERE user = ?", user.name);
    transaction.execute("DELETE FROM users WHERE name = ?", user.name);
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
