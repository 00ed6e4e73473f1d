// The jobs of a running server, each on a thread of its own. Nothing here knows of sockets.
#pragma once

#include <atomic>
#include <map>
#include <set>

#include "nos/timesharing/housekeeper.hpp"
#include "nos/timesharing/recorder.hpp"
#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos {

class Service {
public:
    /// Makes the jobs that an earlier server left ready for RECOVER, and starts on the batch queue.
    Service(System& system, LoadWatcher& watcher);
    Service(const Service&) = delete;
    Service& operator=(const Service&) = delete;
    ~Service();

    [[nodiscard]] System& system() const { return system_; }
    [[nodiscard]] Site& site() const { return site_; }
    [[nodiscard]] Scheduler& scheduler() { return scheduler_; }
    [[nodiscard]] Recorder& recorder() { return recorder_; }

    /// Starts the log-in on a new connection. False if the host has no thread for it.
    [[nodiscard]] bool answer(const std::shared_ptr<Wire>& wire);
    /// Runs other work that may take long on a thread of its own. Throws `std::system_error` if the host has
    /// none.
    void spawn(std::function<void()> work);
    /// The same, but a failure is logged and gives false.
    [[nodiscard]] bool try_spawn(std::function<void()> work);
    /// Whether GUEST has the password GUEST, as of a few seconds ago at most. It may take as long as a
    /// log-in.
    bool guest_is_open();
    /// Looks for batch jobs to start.
    void run_batch_jobs();
    /// Ends the job with this terminal number or batch name, or all that run as this user or were submitted
    /// by it. Returns how many there were, once they have gone.
    /// With `is_user`, digits are a user number and never a terminal's.
    std::size_t drop(const std::string& target, bool is_user = false);
    /// Spawned work that goes on for long must look at this, and give up.
    [[nodiscard]] bool stopping() const { return stopping_; }
    /// Checkpoints every job, and returns when all have ended. False if a checkpoint could not be written.
    bool stop();

private:
    void hold_stored_jobs();
    /// Runs a batch job, and then looks for the next.
    void see_through(const QueuedJob& queued);

    // dropping.cpp
    class Bar;
    /// Needs `batch_mutex_` locked.
    [[nodiscard]] bool is_barred(const QueuedJob& queued) const;
    std::size_t end_running(const std::string& target, bool is_user);

    System& system_;
    Site& site_;
    LoadWatcher& watcher_;
    Scheduler scheduler_;
    Recorder recorder_;
    Housekeeper housekeeper_{site_};

    std::mutex mutex_;
    std::condition_variable thread_ended_;
    std::size_t threads_ = 0;
    /// The threads that have not yet finished their work.
    std::atomic<std::size_t> working_ = 0;
    std::atomic<bool> stopping_ = false;

    std::mutex guest_mutex_;
    std::optional<Seconds> guest_checked_at_;
    bool guest_open_ = false;

    std::mutex batch_mutex_;
    /// Each running batch job, by its number in the queue.
    std::map<std::int64_t, QueuedJob> batch_running_;
    /// The targets of the drops that are under way, whose batch jobs may not start.
    std::multiset<std::string> batch_barred_;
    /// Batch jobs that failed by a fault of ours, and are left for the next server.
    std::set<std::int64_t> batch_failed_;
};

}  // namespace nos
