// The checks of the database, and of each file, copy, checkpoint and hand-in.
#include "nos/host/cli/inspection.hpp"

#include <fmt/core.h>

#include "nos/apl/library.hpp"
#include "permfiles/refusal.hpp"
#include "permfiles/store/checksum.hpp"
#include "permfiles/store/schema.hpp"
#include "permfiles/stored_records.hpp"

namespace nos {
namespace {

std::vector<std::string> corruption_in(store::Transaction& transaction) {
    std::vector<std::string> found;
    for (store::Query row = transaction.query("PRAGMA integrity_check"); row.next();)
        if (row.text(0) != "ok") found.push_back(row.text(0));
    for (store::Query row = transaction.query("PRAGMA foreign_key_check"); row.next();)
        found.push_back(fmt::format("a row of {} belongs to none of {}", row.text(0), row.text(2)));
    for (
        store::Query row = transaction.query(
            "SELECT id FROM contents WHERE holders != (SELECT count(*) FROM files WHERE contents = contents.id) + "
            "(SELECT count(*) FROM copies WHERE contents = contents.id) + "
            "(SELECT count(*) FROM batch_jobs WHERE contents = contents.id)");
        row.next();)
        found.push_back(fmt::format("the holders of contents {} are miscounted", row.integer(0)));
    return found;
}

/// What is wrong with a file; empty if nothing is. `words` is what it is charged against its owner's quota.
std::string fault_in_file(const permfiles::Records& records, std::int64_t words) {
    std::optional<std::int64_t> number;
    try {
        const permfiles::Layout layout = records.layout();
        if (layout.words != words) return "its size is not the one charged for it";
        std::int64_t record_words = 0;
        for (number = records.next(0); number; number = records.next(*number + 1)) {
            const permfiles::Record record = records.find(*number).value_or(permfiles::Record());
            record.verify();
            record_words += record.words;
        }
        if (record_words > words) return "its records are larger than it is";
        if (layout.form != permfiles::Form::workspace) return {};
        const permfiles::Record workspace = records.find(0).value_or(permfiles::Record());
        return examine_workspace(workspace.bytes, [](interp::Workspace&) {}).value_or("");
    } catch (const permfiles::Refusal& refusal) {
        return number ? fmt::format("{} in record {}", refusal.what(), *number) : refusal.what();
    }
}

/// Each row is the contents, the owner, the name or number, and the charge. Returns how many there were.
std::int64_t inspect_contents(store::Transaction& transaction, Inspection& inspection, std::string_view what,
                              std::string_view sql) {
    std::int64_t count = 0;
    for (store::Query row = transaction.query(sql); row.next(); ++count) {
        const std::string fault =
            fault_in_file(permfiles::StoredRecords(transaction, row.integer(0)), row.integer(3));
        if (!fault.empty())
            inspection.damage.push_back(
                fmt::format("{} {} of {}: {}", what, row.text(2), row.text(1), fault));
    }
    return count;
}

void inspect_files(store::Transaction& transaction, Inspection& inspection) {
    inspection.files = inspect_contents(
        transaction, inspection, "file",
        "SELECT contents, owner, name, words FROM files JOIN contents ON contents = contents.id "
        "WHERE name IS NOT NULL ORDER BY owner, name");
    inspect_contents(transaction, inspection, "copy",
                     "SELECT contents, owner, number, words FROM copies JOIN contents ON contents = id "
                     "ORDER BY owner, number");
}

bool has_damaged_part(store::Transaction& transaction, std::int64_t job) {
    for (store::Query row =
             transaction.query("SELECT bytes, checksum FROM checkpoint_parts WHERE job = ?", job);
         row.next();)
        if (store::checksum(row.text(0)) != row.integer(1)) return true;
    return false;
}

void inspect_checkpoints(store::Transaction& transaction, Inspection& inspection) {
    for (store::Query row = transaction.query("SELECT terminal, user, state, checksum, job FROM checkpoints");
         row.next();)
        if (store::checksum(row.text(2)) != row.integer(3) || has_damaged_part(transaction, row.integer(4)))
            inspection.damage.push_back(
                fmt::format("the job of {} at terminal {} cannot be recovered", row.text(1), row.integer(0)));
}

void inspect_labs(store::Transaction& transaction, Inspection& inspection) {
    for (store::Query row = transaction.query(
             "SELECT name, user, workspace, checksum FROM lab_copies JOIN labs ON lab = labs.id");
         row.next();)
        if (store::checksum(row.text(2)) != row.integer(3))
            inspection.damage.push_back(
                row.is_null(1)
                    ? fmt::format("the lab {} must be published again", row.text(0))
                    : fmt::format("some work of {} on the lab {} is damaged", row.text(1), row.text(0)));
}

}  // namespace

Inspection inspect(store::Store& store) {
    Inspection inspection;
    try {
        store::Transaction transaction = store.read();
        inspection.corruption = corruption_in(transaction);
        inspection.users =
            transaction.integer("SELECT count(*) FROM users WHERE NOT " + store::is_removed("name"))
                .value_or(0);
        inspect_files(transaction, inspection);
        inspect_checkpoints(transaction, inspection);
        inspect_labs(transaction, inspection);
    } catch (const store::Failure& failure) {
        inspection.corruption.emplace_back(failure.what());
    }
    return inspection;
}

}  // namespace nos
