// The reading and writing of the tables of classes and students.
#include "accounts/classes.hpp"

#include <algorithm>

#include "permfiles/store/schema.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

/// A class whose teacher has been removed has none.
std::string select_classes() {
    return "SELECT id, name, iif(" + store::is_removed("teacher") + ", NULL, teacher) FROM classes ";
}

}  // namespace

std::string class_name(const std::string& given) {
    constexpr std::size_t longest = 40;
    const characters::Text text = characters::from_utf8(given).value_or(U"");
    const characters::TextView name = characters::trim(text);
    const auto is_control = [](char32_t c) { return c < U' ' || (c >= 0x7F && c < 0xA0); };
    if (name.empty() || name.size() > longest || std::ranges::any_of(name, is_control))
        throw Problem("a class needs a name of 1 to 40 characters");
    return characters::to_utf8(name);
}

std::int64_t store_class(store::Transaction& transaction, const Class& wanted) {
    if (wanted.id != 0) {
        transaction.execute(
            "UPDATE classes SET teacher = nullif(?, '') WHERE id = ? AND (teacher IS NULL OR " +
                store::is_removed("teacher") + ")",
            wanted.teacher, wanted.id);
        return wanted.id;
    }
    if (transaction.execute("INSERT OR IGNORE INTO classes (name, teacher) VALUES (?, ?)",
                            class_name(wanted.name), wanted.teacher) == 0)
        throw Problem("this site already has a class called " + class_name(wanted.name));
    return transaction.last_row_id();
}

void join_class(store::Transaction& transaction, std::int64_t id, const std::string& user, store::Time now) {
    transaction.execute(
        "INSERT INTO students (class, user, joined) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET withdrawn = 0",
        id, user, now);
}

std::vector<Class> Classes::all() {
    store::Transaction transaction = store_.read();
    std::vector<Class> classes;
    for (store::Query row = transaction.query(select_classes() + "ORDER BY name"); row.next();)
        classes.push_back({row.integer(0), row.text(1), row.text(2)});
    return classes;
}

std::optional<Class> Classes::find(const std::string& name) {
    store::Transaction transaction = store_.read();
    store::Query row = transaction.query(select_classes() + "WHERE name = trim(?)", name);
    return row.next() ? std::optional(Class{row.integer(0), row.text(1), row.text(2)}) : std::nullopt;
}

Class Classes::named(const std::string& name) {
    if (std::optional<Class> found = find(name)) return *found;
    std::string names;
    for (const Class& each : all()) names += (names.empty() ? "; the classes are " : ", ") + each.name;
    throw Problem("there is no class " + name + names);
}

Class Classes::add(const std::string& name, const std::string& teacher) {
    Class made{.name = class_name(name), .teacher = teacher};
    store::Transaction transaction = store_.write();
    made.id = store_class(transaction, made);
    transaction.commit();
    return made;
}

std::string Classes::rename(const Class& old, const std::string& name) {
    std::string checked = class_name(name);
    store::Transaction transaction = store_.write();
    if (transaction.execute("UPDATE OR IGNORE classes SET name = ? WHERE id = ?", checked, old.id) == 0)
        throw Problem("this site already has a class called " + checked);
    transaction.commit();
    return checked;
}

std::vector<User> Classes::students(const Class& of) {
    store::Transaction transaction = store_.read();
    return select_users(
        transaction,
        "WHERE NOT teacher AND name IN (SELECT user FROM students WHERE class = ? AND NOT withdrawn) "
        "ORDER BY full_name COLLATE NOCASE, name",
        std::to_string(of.id));
}

std::set<std::string> Classes::ever_in(const Class& of) {
    store::Transaction transaction = store_.read();
    std::set<std::string> users;
    for (store::Query row = transaction.query(
             "SELECT user FROM students WHERE class = ? AND NOT " + store::is_removed("user"), of.id);
         row.next();)
        users.insert(row.text(0));
    return users;
}

bool Classes::is_student(const std::string& user) {
    return store_.read().integer("SELECT 1 FROM students WHERE user = ? AND NOT withdrawn", user).has_value();
}

void Classes::withdraw(const Class& from, const std::string& user) {
    store::Transaction transaction = store_.write();
    transaction.execute("UPDATE students SET withdrawn = 1 WHERE class = ? AND user = ?", from.id, user);
    transaction.commit();
}

}  // namespace accounts
