// The batch jobs that are waiting or running. The queue is in the site's database, so it survives a
// restart, and can be added to while no server runs.
//
// A batch job is a deck: a text file of commands, and then their input, that runs with no terminal.
#pragma once

#include <functional>
#include <optional>

#include "permfiles/coded.hpp"
#include "permfiles/disk.hpp"

namespace nos {

struct QueuedJob {
    std::int64_t id;
    /// Four letters for the user, and three in sequence.
    std::string name;
    std::string user;
    std::string submitter;
    bool keep_output;
    bool started;
    /// It has changed a file or submitted a job, so it must not be run again.
    bool has_acted;
};

/// A deck to be queued. Its USER card, the line that logs it in, has been checked, and holds no password.
struct Submission {
    /// The user whom it runs as.
    std::string user;
    std::string submitter;
    const permfiles::coded::Items& deck;
    bool keep_output;
};

class BatchQueue {
public:
    explicit BatchQueue(const permfiles::Disk& disk) : disk_(disk), store_(disk.store) {}

    /// Returns the job's name; or nothing, if that would make more than `most_jobs` for its user and
    /// submitter.
    std::optional<std::string> add(const Submission& job, std::int64_t most_jobs);

    /// Has `action` called after each job is added, on the submitter's thread.
    void on_submission(std::function<void()> action) { on_submission_ = std::move(action); }

    /// In the order of submission.
    std::vector<QueuedJob> jobs();
    permfiles::coded::Items deck(std::int64_t id);
    void mark_started(std::int64_t id);
    /// Sets `QueuedJob::has_acted`.
    void mark_acted(std::int64_t id);
    void remove(std::int64_t id);

private:
    void set_state(std::int64_t id, int state);

    const permfiles::Disk& disk_;
    store::Store& store_;

    std::function<void()> on_submission_;
};

}  // namespace nos
