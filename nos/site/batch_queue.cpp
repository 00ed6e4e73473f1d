// The batch queue's table, and the naming of its jobs.
#include "nos/site/batch_queue.hpp"

#include "permfiles/draft.hpp"
#include "permfiles/store/checksum.hpp"

namespace nos {
namespace {

namespace coded = permfiles::coded;

// Values of the `state` column, which is 0 while a job waits.
constexpr int started = 1;
constexpr int acted = 2;

std::string letters(std::int64_t number, int count) {
    std::string text;
    for (; count > 0; --count, number /= 26) text.insert(text.begin(), static_cast<char>('A' + number % 26));
    return text;
}

std::string job_name(const std::string& user, std::int64_t id) {
    return letters(store::checksum(user), 4) + letters(id, 3);
}

}  // namespace

std::optional<std::string> BatchQueue::add(const Submission& job, std::int64_t most_jobs) {
    const permfiles::Contents deck = coded::file_of(job.deck);
    std::string name;
    {
        permfiles::Draft draft(disk_, job.submitter);
        draft.assign(deck);
        store::Transaction& transaction = draft.transaction();
        // Section 13, "DB": the count includes the job that is submitting.
        if (transaction.integer("SELECT 1 + count(*) FROM batch_jobs WHERE user = ? OR submitter = ?",
                                job.user, job.submitter) >= most_jobs)
            return std::nullopt;
        transaction.execute(
            "INSERT INTO batch_jobs (user, submitter, keep_output, deck, contents) VALUES (?, ?, ?, '', ?)",
            job.user, job.submitter, job.keep_output, draft.id());
        name = job_name(job.user, transaction.last_row_id());
        draft.commit();
    }
    if (on_submission_) on_submission_();
    return name;
}

std::vector<QueuedJob> BatchQueue::jobs() {
    std::vector<QueuedJob> found;
    store::Transaction transaction = store_.read();
    for (store::Query row =
             transaction.query("SELECT id, user, submitter, keep_output, state FROM batch_jobs ORDER BY id");
         row.next();)
        found.push_back({row.integer(0), job_name(row.text(1), row.integer(0)), row.text(1), row.text(2),
                         row.integer(3) != 0, row.integer(4) >= started, row.integer(4) == acted});
    return found;
}

coded::Items BatchQueue::deck(std::int64_t id) {
    store::Transaction transaction = store_.read();
    store::Query row = transaction.query("SELECT contents, deck FROM batch_jobs WHERE id = ?", id);
    coded::Items items;
    if (!row.next()) return items;
    if (!row.is_null(0)) return coded::read_all(permfiles::StoredRecords(transaction, row.integer(0)));
    // An older release queued it.
    items.append(coded::Cursor(row.text(1)));
    return items;
}

void BatchQueue::set_state(std::int64_t id, int state) {
    store::Transaction transaction = store_.write();
    transaction.execute("UPDATE batch_jobs SET state = max(state, ?) WHERE id = ?", state, id);
    transaction.commit();
}

void BatchQueue::mark_started(std::int64_t id) { set_state(id, started); }

void BatchQueue::mark_acted(std::int64_t id) { set_state(id, acted); }

void BatchQueue::remove(std::int64_t id) {
    permfiles::delete_and_sweep(disk_, {}, [id](store::Transaction& transaction) {
        transaction.execute("DELETE FROM batch_jobs WHERE id = ?", id);
    });
}

}  // namespace nos
