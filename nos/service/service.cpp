#include "nos/service/service.hpp"

#include <spdlog/spdlog.h>

#include "nos/service/batch_job.hpp"
#include "nos/service/timesharing.hpp"

namespace nos {
namespace {

constexpr std::size_t batch_jobs_at_once = 4;

}  // namespace

Service::Service(Site& site) : site_(site), recorder_(site.store()) {
    site.batch_queue().on_submission([this] { run_batch_jobs(); });
    hold_stored_jobs();
    run_batch_jobs();
}

Service::~Service() {
    stop();
    site_.batch_queue().on_submission(nullptr);
}

void Service::spawn(std::function<void()> work) {
    const std::lock_guard lock(mutex_);
    if (stopping_) return;
    std::thread([this, work = std::move(work)]() mutable {
        try {
            std::exchange(work, nullptr)();
        } catch (const std::exception& error) {
            spdlog::error("a job failed: {}", error.what());
        }
        const std::lock_guard ending(mutex_);
        --threads_;
        thread_ended_.notify_all();
    }).detach();
    ++threads_;
}

void Service::hold_stored_jobs() {
    for (const Checkpoint& checkpoint : recorder_.stored()) {
        try {
            spawn([job = std::make_shared<Timesharing>(site_, scheduler_, recorder_, checkpoint)] {
                job->run();
            });
        } catch (const std::exception& error) {
            spdlog::error("the job of {} at terminal {} cannot be recovered: {}", checkpoint.user,
                          checkpoint.terminal, error.what());
            recorder_.record({checkpoint.job, checkpoint.user}, {});
        }
    }
}

void Service::answer(const std::shared_ptr<Wire>& wire) {
    spawn(
        [dialogue = std::make_shared<Timesharing>(site_, scheduler_, recorder_, wire)] { dialogue->run(); });
}

void Service::run_batch_jobs() {
    const std::lock_guard lock(batch_mutex_);
    for (const QueuedJob& queued : site_.batch_queue().jobs()) {
        if (batch_running_.size() >= batch_jobs_at_once || !batch_running_.insert(queued.id).second) continue;
        spawn([this, queued] {
            run_batch_job(site_, scheduler_, queued);
            {
                const std::lock_guard ended(batch_mutex_);
                batch_running_.erase(queued.id);
            }
            run_batch_jobs();
        });
    }
}

void Service::stop() {
    std::unique_lock lock(mutex_);
    stopping_ = true;
    site_.switchboard().shut_down();
    thread_ended_.wait(lock, [this] { return threads_ == 0; });
    recorder_.flush();
}

}  // namespace nos
