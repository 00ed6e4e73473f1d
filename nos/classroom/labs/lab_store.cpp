// The reading and writing of the tables of labs and their copies.
#include "nos/classroom/labs/lab_store.hpp"

#include <algorithm>
#include <set>

#include "permfiles/records.hpp"
#include "permfiles/refusal.hpp"
#include "permfiles/store/checksum.hpp"
#include "permfiles/store/schema.hpp"

namespace nos::classroom {
namespace {

constexpr std::string_view select_labs =
    "SELECT labs.id, classes.name, labs.name, title, due FROM labs JOIN classes ON labs.class = classes.id ";

std::vector<Lab> labs_in(store::Query row) {
    std::vector<Lab> labs;
    while (row.next())
        labs.push_back({row.integer(0), row.text(1), row.text(2), row.text(3), row.integer(4)});
    return labs;
}

std::optional<Lab> lab_named(store::Transaction& transaction, const accounts::Class& of,
                             const std::string& name) {
    const std::vector<Lab> labs = labs_in(
        transaction.query(std::string(select_labs) + "WHERE class = ? AND labs.name = ?", of.id, name));
    return labs.empty() ? std::nullopt : std::optional(labs.front());
}

/// The user's own permanent file of the lab's name. Times are in seconds, which is too coarse to say whether
/// it is newer than a copy, so each copy records the file's checksum.
struct SavedFile {
    std::int64_t checksum = 0;
    store::Time changed = 0;
};

SavedFile saved_file(store::Transaction& transaction, const Lab& lab, const std::string& user) {
    store::Query row = transaction.query(
        "SELECT checksum, changed FROM files JOIN records USING (contents) WHERE owner = ? AND name = ? AND number = 0",
        user, lab.name);
    return row.next() ? SavedFile{row.integer(0), row.integer(1)} : SavedFile();
}

void insert_copy(store::Transaction& transaction, const Lab& lab, const std::string& user, Copy::Kind kind,
                 std::string_view dialect, std::string_view workspace, store::Time now) {
    transaction.execute(
        "INSERT INTO lab_copies (lab, kind, user, dialect, made, saved_checksum, checksum, workspace) "
        "VALUES (?, ?, nullif(?, ''), ?, ?, ?, ?, ?)",
        lab.id, kind, user, dialect, now, saved_file(transaction, lab, user).checksum,
        store::checksum(workspace), store::Blob{workspace});
}

}  // namespace

void LabStore::publish(const accounts::Class& to, const LabText& text, const std::string& source,
                       const std::map<std::string, std::string>& starts, store::Time now) {
    store::Transaction transaction = store_.write();
    transaction.execute(
        "INSERT INTO labs (class, name, title, source, created, due) VALUES (?1, ?2, ?3, ?4, ?5, ?6) "
        "ON CONFLICT DO UPDATE SET title = ?3, source = ?4, due = iif(?7, ?6, due)",
        to.id, text.name, characters::to_utf8(text.title), source, now, text.due.value_or(0),
        text.due.has_value());
    const Lab lab = lab_named(transaction, to, text.name).value();
    transaction.execute("UPDATE lab_copies SET kind = ? WHERE lab = ? AND user IS NULL",
                        Copy::Kind::former_start, lab.id);
    transaction.execute("UPDATE lab_copies SET passed = NULL WHERE lab = ? AND passed IS NOT NULL", lab.id);
    for (const auto& [dialect, workspace] : starts) {
        transaction.execute("DELETE FROM lab_copies WHERE lab = ? AND user IS NULL AND dialect = ?", lab.id,
                            dialect);
        insert_copy(transaction, lab, "", Copy::Kind::start, dialect, workspace, now);
    }
    transaction.commit();
}

void LabStore::unpublish(const Lab& lab) {
    store::Transaction transaction = store_.write();
    if (transaction.integer(
            "SELECT 1 FROM lab_copies JOIN students USING (user) JOIN labs USING (class) WHERE lab = ?1 AND labs.id = ?1",
            lab.id))
        throw accounts::Problem("students have work in " + lab.name + ", so it cannot be taken back");
    transaction.execute("DELETE FROM labs WHERE id = ?", lab.id);
    transaction.commit();
}

std::vector<Lab> LabStore::of_class(const accounts::Class& of) {
    store::Transaction transaction = store_.read();
    return labs_in(transaction.query(std::string(select_labs) + "WHERE class = ? ORDER BY labs.id", of.id));
}

std::optional<Lab> LabStore::find(const accounts::Class& of, const std::string& name) {
    store::Transaction transaction = store_.read();
    return lab_named(transaction, of, characters::capitals(name));
}

Lab LabStore::named(const accounts::Class& of, const std::string& name) {
    if (std::optional<Lab> lab = find(of, name)) return *lab;
    throw accounts::Problem("the class " + of.name + " has no lab " + characters::capitals(name));
}

std::vector<Lab> LabStore::of_user(const std::string& user) {
    store::Transaction transaction = store_.read();
    std::vector<Lab> labs = labs_in(transaction.query(
        std::string(select_labs) +
            "LEFT JOIN students ON students.class = classes.id AND user = ?1 "
            "WHERE user IS NOT NULL OR teacher = ?1 ORDER BY max(created, ifnull(joined, 0)), labs.id",
        user));
    std::set<std::string> taken;
    for (Lab& lab : labs) {
        const std::string name = lab.name;
        for (int serial = 2; !taken.insert(lab.name).second; ++serial)
            lab.name = name.substr(0, 7 - std::to_string(serial).size()) + std::to_string(serial);
    }
    // These have had their names, so that leaving one class renames no lab of another.
    std::erase_if(labs, [&](const Lab& lab) {
        return transaction.integer(
                   "SELECT withdrawn FROM students JOIN labs USING (class) WHERE id = ? AND user = ?", lab.id,
                   user) == 1;
    });
    return labs;
}

std::string LabStore::source(const Lab& lab) {
    store::Transaction transaction = store_.read();
    store::Query row = transaction.query("SELECT source FROM labs WHERE id = ?", lab.id);
    return row.next() ? row.text(0) : std::string();
}

std::vector<std::string> LabStore::dialects(const Lab& lab) {
    std::vector<std::string> names;
    for (const Copy& copy : copies(lab, ""))
        if (copy.kind == Copy::Kind::start) names.push_back(copy.dialect);
    return names;
}

bool LabStore::has_start_in(const Lab& lab, std::string_view dialect) {
    return std::ranges::count(copies(lab, ""), dialect, &Copy::dialect) > 0;
}

std::string LabStore::start_in(const Lab& lab, std::string_view dialect) {
    const std::vector<Copy> all = copies(lab, "");
    const auto start = std::ranges::find(all, dialect, &Copy::dialect);
    return start == all.end() ? "" : workspace(*start);
}

std::vector<Copy> LabStore::copies(const Lab& lab, const std::string& user) {
    store::Transaction transaction = store_.read();
    const SavedFile saved = saved_file(transaction, lab, user);
    std::vector<Copy> found;
    for (
        store::Query row = transaction.query(
            "SELECT id, kind, dialect, made, saved_checksum, passed FROM lab_copies WHERE lab = ? AND user IS nullif(?, '') ORDER BY id DESC",
            lab.id, user);
        row.next();)
        found.push_back({row.integer(0), static_cast<Copy::Kind>(row.integer(1)), row.text(2), row.integer(3),
                         saved.checksum != row.integer(4) || saved.changed > row.integer(3),
                         row.is_null(5) ? std::nullopt : std::optional(row.text(5))});
    return found;
}

std::vector<Copy> LabStore::hand_ins(const Lab& lab, const std::string& user) {
    std::vector<Copy> found = copies(lab, user);
    std::erase_if(found, [](const Copy& copy) { return copy.kind != Copy::Kind::hand_in; });
    return found;
}

std::map<std::string, std::int64_t> LabStore::latest_hand_ins(const Lab& lab) {
    store::Transaction transaction = store_.read();
    std::map<std::string, std::int64_t> latest;
    for (store::Query row =
             transaction.query("SELECT user, max(id) FROM lab_copies WHERE lab = ? AND kind = ? AND NOT " +
                                   store::is_removed("user") + " GROUP BY user",
                               lab.id, Copy::Kind::hand_in);
         row.next();)
        latest.emplace(row.text(0), row.integer(1));
    return latest;
}

std::string LabStore::workspace(const Copy& copy) {
    store::Transaction transaction = store_.read();
    store::Query row = transaction.query("SELECT workspace, checksum FROM lab_copies WHERE id = ?", copy.id);
    if (!row.next()) throw permfiles::Refusal::not_found("WORKSPACE");
    permfiles::Record record{.bytes = row.text(0), .checksum = row.integer(1)};
    record.verify();
    return std::move(record.bytes);
}

std::int64_t LabStore::keep(const Lab& lab, const std::string& user, Copy::Kind kind,
                            std::string_view dialect, std::string_view workspace, std::int64_t earlier_draft,
                            store::Time now) {
    store::Transaction transaction = store_.write();
    transaction.execute("DELETE FROM lab_copies WHERE id = ? AND lab = ?", earlier_draft, lab.id);
    insert_copy(transaction, lab, user, kind, dialect, workspace, now);
    const std::int64_t id = transaction.last_row_id();
    transaction.execute(
        "WITH own AS (SELECT id, made FROM lab_copies WHERE lab = ? AND user = ? AND kind = ?) "
        "DELETE FROM lab_copies WHERE id IN (SELECT id FROM own ORDER BY id DESC LIMIT -1 OFFSET ?) "
        "AND id IS NOT (SELECT max(id) FROM own WHERE made <= ?)",
        lab.id, user, kind, copies_kept, kind == Copy::Kind::hand_in ? lab.due : 0);
    transaction.commit();
    return id;
}

void LabStore::record_marks(const Copy& copy, const std::string& source, const std::string& passed) {
    store::Transaction transaction = store_.write();
    transaction.execute(
        "UPDATE lab_copies SET passed = ? WHERE id = ? AND (SELECT source FROM labs WHERE id = lab) = ?",
        passed, copy.id, source);
    transaction.commit();
}

}  // namespace nos::classroom
