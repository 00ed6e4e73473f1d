// Writes jobs' checkpoints (their saved state, for RECOVER after a restart), their usage and the workspaces
// that they discard to the database. It has a thread of its own, so that no reply waits for them. It puts
// many small checkpoints in one commit, and spreads a large one over many.
#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <thread>

#include "nos/job/keeper.hpp"
#include "nos/site/site.hpp"
#include "nos/timesharing/checkpoints.hpp"

namespace nos {

class Recorder {
public:
    explicit Recorder(Site& site);

    std::int64_t new_job_number();

    /// Supersedes any checkpoint of the same job that is still waiting.
    void record(Checkpoint checkpoint, const accounts::Usage& used);
    /// It is written before the job's next checkpoint, so a crash leaves the work in one or the other. Only a
    /// job that discards workspaces faster than they can be written is made to wait.
    void keep(std::int64_t job, const std::string& user, Discarded work);

    // These wait until all that they name is written, or has failed and is to be tried again.
    /// False if anything has failed.
    bool flush();
    void flush_job(std::int64_t job);
    void flush_discarded(const std::string& user);

private:
    /// What is to be written for one job, in this order.
    struct Backlog {
        std::string user{};
        std::deque<Discarded> discarded{};
        /// Once begun it is finished, or a busy job might never have a whole checkpoint.
        std::optional<CheckpointWriting> begun{};
        std::optional<Checkpoint> latest{};
        accounts::Usage used{};
        bool failed = false;
    };
    using Backlogs = std::map<std::int64_t, Backlog>;

    /// Enough of a backlog to say who is waiting for it.
    struct Summary {
        std::int64_t job;
        std::string user;
        bool has_discarded;
    };

    bool flush_where(const std::function<bool(const Summary&)>& wanted);
    void write_until(const std::stop_token& stop);
    /// Does a slice or so of each.
    void write(Backlogs& backlogs);
    void write_discarded(Backlog& backlog);
    /// One transaction's worth from the front of `backlogs`. Returns how many it took.
    std::size_t write_checkpoints(std::span<Backlog* const> backlogs);
    void put_back(Backlogs backlogs);

    Site& site_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    Backlogs waiting_;
    /// Those that the writer has in hand.
    std::vector<Summary> taken_;
    /// The writer is not to wait for more to gather.
    bool urgent_ = false;
    /// How often the writer has taken all that was waiting, and dealt with it.
    std::uint64_t passes_ = 0;
    std::int64_t last_job_;
    std::jthread writer_;
};

/// One job's way to the recorder.
class RecordingKeeper final : public Keeper {
public:
    RecordingKeeper(Recorder& recorder, std::int64_t job, std::string user)
        : recorder_(recorder), job_(job), user_(std::move(user)) {}

    void keep(Discarded work) override { recorder_.keep(job_, user_, std::move(work)); }
    void settle() override { recorder_.flush_discarded(user_); }

private:
    Recorder& recorder_;
    std::int64_t job_;
    std::string user_;
};

}  // namespace nos
