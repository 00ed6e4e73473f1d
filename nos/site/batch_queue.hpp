// The batch jobs that are waiting or running. The queue is in the site's database, so it survives a
// restart, and can be added to while no server runs.
#pragma once

#include <functional>
#include <span>

#include "accounts/accounts.hpp"
#include "permfiles/coded.hpp"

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

class BatchQueue {
public:
    BatchQueue(store::Store& store, accounts::Accounts& accounts) : store_(store), accounts_(accounts) {}

    /// Checks the job card and the USER card, whose password is not kept, and returns the job's name.
    /// Throws `permfiles::Refusal`.
    std::string submit(const accounts::User& submitter, std::span<const permfiles::coded::Item> file,
                       bool keep_output);
    /// `action` is called on the submitter's thread.
    void on_submission(std::function<void()> action) { on_submission_ = std::move(action); }

    /// In the order of submission.
    std::vector<QueuedJob> jobs();
    std::vector<permfiles::coded::Item> deck(std::int64_t id);
    void mark_started(std::int64_t id);
    void mark_acted(std::int64_t id);
    void remove(std::int64_t id);

private:
    void set_state(std::int64_t id, int state);

    store::Store& store_;
    accounts::Accounts& accounts_;
    std::function<void()> on_submission_;
};

}  // namespace nos
