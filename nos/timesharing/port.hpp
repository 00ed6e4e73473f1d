// A job's place on the service: how other threads see it, wake it and tell it things.
#pragma once

#include <condition_variable>

#include "accounts/usage.hpp"
#include "nos/job/terminal.hpp"
#include "nos/timesharing/wire.hpp"
#include "terminal/station.hpp"

namespace nos {

enum class JobState : std::uint8_t { logging_in, input, executing, held };

struct JobStatus {
    /// 0 for a batch job.
    int terminal = 0;
    std::string batch_name{};
    std::string user{};
    std::string command{};
    std::string peer{};
    JobState state = JobState::logging_in;
    /// It has run a command, so there is something to recover.
    bool recoverable = false;
    /// Orders the jobs of a user by when they were held.
    std::uint64_t held_in_turn = 0;
    /// It is held because the server stopped, so it does not count against the user's bound.
    bool held_by_restart = false;
    accounts::Usage usage{};
};

/// A terminal on its connection. RECOVER passes one from the job that logged in to an older job.
struct Link {
    std::shared_ptr<Wire> wire;
    std::unique_ptr<terminal::Station> station;
    int terminal;
};

class Port {
public:
    [[nodiscard]] interp::Attention& attention() { return attention_; }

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
    /// Takes the link, unless the job is ending or is being given another. It is then no longer held.
    bool hand_over(Link& link);
    void set_paused(bool paused);

    // From the job's thread.
    /// Returns when something may have changed since the last call, or when the time is up.
    void wait(Seconds most);
    [[nodiscard]] std::optional<JobEnded::Cause> ending() const;
    /// These two are for a job with no terminal, to which nothing else can happen.
    void throw_if_ending() const;
    void sleep(const Clock& clock, Seconds duration);
    [[nodiscard]] bool paused() const;
    [[nodiscard]] bool link_waiting() const;
    std::vector<std::string> take_notices();
    /// With `last_chance`, no link is accepted afterwards if there is none now.
    std::optional<Link> take_link(bool last_chance);

private:
    /// Changes something under the lock, and has the job look at it.
    template <class Change>
    void tell(Change change);

    interp::Attention attention_;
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
