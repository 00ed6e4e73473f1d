// Writes jobs' checkpoints (their saved state, for RECOVER after a restart) and their usage to the database.
// It has a thread of its own and puts many in one commit, so that no reply waits for them.
#pragma once

#include <condition_variable>
#include <map>
#include <thread>
#include <vector>

#include "accounts/usage.hpp"

namespace nos {

struct Checkpoint {
    std::int64_t job = 0;
    std::string user{};
    int terminal = 0;
    /// Empty once the job has ended.
    std::string state{};
};

class Recorder {
public:
    explicit Recorder(store::Store& store);

    /// The checkpoints that an earlier server left. A damaged one has no state.
    std::vector<Checkpoint> stored();
    std::int64_t new_job_number();

    /// Supersedes any checkpoint of the same job that is still waiting.
    void record(Checkpoint checkpoint, const accounts::Usage& used);
    /// Waits until all that has been recorded is written, or has failed and is to be tried again.
    void flush();

private:
    struct Entry {
        Checkpoint checkpoint;
        accounts::Usage used;
    };
    using Entries = std::map<std::int64_t, Entry>;

    void write_until(const std::stop_token& stop);
    /// False, with a line in the log, if they could not be written.
    bool try_write(const Entries& entries);
    void write(const Entries& entries);

    store::Store& store_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    Entries waiting_;
    std::int64_t last_job_;
    // Counts of calls to `record`: all, those that the writer has dealt with, and those that `flush` awaits.
    std::uint64_t recorded_ = 0;
    std::uint64_t written_ = 0;
    std::uint64_t wanted_ = 0;
    std::jthread writer_;
};

}  // namespace nos
