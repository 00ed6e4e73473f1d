// A port is the part of a job that other threads may touch: its status, and a mailbox through which they wake
// it, pause it, end it, or bring it a notice or a new terminal. It has nothing to do with TCP ports.
#pragma once

#include <atomic>
#include <condition_variable>

#include "accounts/usage.hpp"
#include "nos/job/terminal.hpp"
#include "nos/timesharing/observation.hpp"
#include "nos/timesharing/wire.hpp"
#include "terminal/station.hpp"

namespace nos {

/// A job is `held` when it has lost its terminal, and is waiting for RECOVER.
enum class JobState : std::uint8_t { logging_in, input, executing, held };

struct JobStatus {
    /// 0 for a batch job.
    int terminal = 0;
    std::string batch_name{};
    std::string user{};
    std::string command{};
    std::string peer{};
    JobState state = JobState::logging_in;
    /// The user is past the RECOVER/SYSTEM prompt, so there is something to recover.
    bool recoverable = false;
    /// Orders the jobs of a user by when they were held.
    std::uint64_t held_in_turn = 0;
    /// It is held because the server stopped, so it does not count against `Settings::held_jobs_per_user`.
    bool held_by_restart = false;
    /// As `Job::token_digest`.
    std::string token_digest{};
    accounts::Usage usage{};
};

/// A connected terminal: the queues to its connection, the station that translates for it, and its number.
/// RECOVER passes a link from the job that logged in to an older job.
struct Link {
    std::shared_ptr<Wire> wire;
    std::unique_ptr<terminal::Station> station;
    int terminal;
    /// It comes by a token and not by RECOVER, so the job goes on without a word.
    bool resumes = false;
};

class Port {
public:
    [[nodiscard]] interp::Attention& attention() { return attention_; }

    [[nodiscard]] Observation& observation() { return observation_; }
    [[nodiscard]] JobStatus status() const {
        const std::lock_guard lock(mutex_);
        return status_;
    }
    [[nodiscard]] int terminal() const {
        const std::lock_guard lock(mutex_);
        return status_.terminal;
    }
    template <class Change>
    void update(Change change) {
        const std::lock_guard lock(mutex_);
        change(status_);
    }

    // From any thread.
    void wake();
    void end(JobEnded::Cause cause);
    /// A line to be printed at once. Beyond a few that are waiting, it is dropped.
    void post(std::string notice);
    /// Gives the job a link, so that it is no longer held. False, leaving `link` as it was, if the job is
    /// ending or is being given another.
    bool hand_over(Link& link);
    /// For the scheduler: a paused job waits for its next turn on a processor.
    void set_paused(bool paused);
    /// As if the user had pressed the interrupt key.
    void interrupt();
    /// A teacher begins or ceases to watch the paper. The user is told.
    void set_watching(bool watching);

    // From the job's thread.
    /// Returns when something may have changed since the last call, or when the time is up.
    void wait(Seconds most);
    [[nodiscard]] std::optional<JobEnded::Cause> ending() const;
    /// The next three are for a job with no terminal, which need watch only for being paused or ended.
    void throw_if_ending() const;
    void wait_for_turn();
    void sleep(const Clock& clock, Seconds duration);
    [[nodiscard]] bool paused() const;
    [[nodiscard]] bool link_waiting() const;
    [[nodiscard]] bool watched() const { return watchers_ > 0; }
    bool take_interruption() { return interruption_ && interruption_.exchange(false); }
    std::vector<std::string> take_notices();
    /// The link that has been handed over, if any. With `last_chance` and no link, the job expires, so that
    /// none can be handed over too late.
    std::optional<Link> take_link(bool last_chance);

private:
    /// Changes something under the lock, and has the job look at it.
    template <class Change>
    void tell(Change change);

    interp::Attention attention_;
    Observation observation_;
    std::atomic<int> watchers_ = 0;
    std::atomic<bool> interruption_ = false;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    bool woken_ = false;
    bool paused_ = false;
    JobStatus status_;
    std::optional<JobEnded::Cause> ending_;
    std::vector<std::string> notices_;
    std::optional<Link> link_;
};

}  // namespace nos
