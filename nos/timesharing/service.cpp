// The starting and stopping of job threads: for new connections, for stored checkpoints, and for batch.
#include "nos/timesharing/service.hpp"

#include <spdlog/spdlog.h>

#include <ranges>

#include "nos/timesharing/batch_job.hpp"
#include "nos/timesharing/timesharing.hpp"

namespace nos {
namespace {

constexpr std::size_t batch_jobs_at_once = 4;
/// A job can wait for ever, and one user must not stop the queue that way.
constexpr std::ptrdiff_t batch_jobs_of_one_user = 2;

}  // namespace

Service::Service(System& system, LoadWatcher& watcher)
    : system_(system), site_(system.site()), watcher_(watcher), scheduler_(watcher), recorder_(site_) {
    if (!site_.store().make_shrinkable())
        spdlog::warn("the database cannot give space back until a server starts with room for a copy of it");
    site_.store().open_all_readers();
    site_.batch_queue().on_submission([this] { run_batch_jobs(); });
    try {
        hold_stored_jobs();
        run_batch_jobs();
    } catch (const std::exception&) {
        stop();
        site_.batch_queue().on_submission(nullptr);
        throw;
    }
}

Service::~Service() {
    stop();
    site_.batch_queue().on_submission(nullptr);
}

void Service::spawn(std::function<void()> work) {
    const std::lock_guard lock(mutex_);
    if (stopping_) return;
    std::thread([this, work = std::move(work)]() mutable {
        ++working_;
        try {
            std::exchange(work, nullptr)();
        } catch (const std::exception& error) {
            spdlog::error("a job failed: {}", error.what());
        }
        if (--working_ == 0) {
            site_.store().drop_caches();
            watcher_.idle();
        }
        const std::lock_guard ending(mutex_);
        --threads_;
        thread_ended_.notify_all();
    }).detach();
    ++threads_;
}

bool Service::try_spawn(std::function<void()> work) {
    try {
        spawn(std::move(work));
        return true;
    } catch (const std::system_error& error) {
        spdlog::error("cannot start a thread: {}", error.what());
        return false;
    }
}

void Service::hold_stored_jobs() {
    for (const Checkpoint& checkpoint : stored_checkpoints(site_.store())) {
        try {
            spawn([job = std::make_shared<Timesharing>(system_, scheduler_, recorder_, checkpoint)] {
                job->run();
            });
        } catch (const store::Failure&) {
            // A failure of the database or of the host is not the checkpoint's fault, so the checkpoint is
            // left for the next server.
            throw;
        } catch (const std::system_error&) {
            throw;
        } catch (const std::exception& error) {
            spdlog::error("the job of {} at terminal {} cannot be recovered: {}", checkpoint.user,
                          checkpoint.terminal, error.what());
            recorder_.record({checkpoint.job, checkpoint.user}, {});
        }
    }
}

bool Service::answer(const std::shared_ptr<Wire>& wire) {
    return try_spawn([dialogue = std::make_shared<Timesharing>(system_, scheduler_, recorder_, wire)] {
        dialogue->run();
    });
}

// Anyone may ask, so the answer is kept for a while, or the askers could hold up every log-in.
bool Service::guest_is_open() {
    constexpr Seconds good_for(5);
    const std::lock_guard lock(guest_mutex_);
    if (!guest_checked_at_ || site_.clock().elapsed() > *guest_checked_at_ + good_for) {
        guest_open_ = site_.accounts().verify(std::string(guest), guest);
        guest_checked_at_ = site_.clock().elapsed();
    }
    return guest_open_;
}

void Service::run_batch_jobs() {
    const std::lock_guard lock(batch_mutex_);
    for (const QueuedJob& queued : site_.batch_queue().jobs()) {
        if (batch_running_.size() >= batch_jobs_at_once) break;
        if (batch_running_.contains(queued.id) || batch_failed_.contains(queued.id) || is_barred(queued) ||
            std::ranges::count(std::views::values(batch_running_), queued.user, &QueuedJob::user) >=
                batch_jobs_of_one_user)
            continue;
        if (!try_spawn([this, queued] { see_through(queued); })) break;
        batch_running_.emplace(queued.id, queued);
    }
}

void Service::see_through(const QueuedJob& queued) {
    bool failed = false;
    try {
        run_batch_job(system_, scheduler_, queued);
    } catch (const std::exception& error) {
        spdlog::error("batch job {} failed, and is left for the next server: {}", queued.name, error.what());
        failed = true;
    }
    {
        const std::lock_guard lock(batch_mutex_);
        batch_running_.erase(queued.id);
        if (failed) batch_failed_.insert(queued.id);
    }
    run_batch_jobs();
}

bool Service::stop() {
    std::unique_lock lock(mutex_);
    stopping_ = true;
    system_.switchboard().shut_down();
    thread_ended_.wait(lock, [this] { return threads_ == 0; });
    return recorder_.flush();
}

}  // namespace nos
