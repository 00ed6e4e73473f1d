// The scheduler's thread, and its pausing and waking of long jobs.
#include "nos/timesharing/scheduler.hpp"

#include <sched.h>

#include <algorithm>

namespace nos {
namespace {

std::size_t usable_processors() {
    cpu_set_t set{};
    return ::sched_getaffinity(0, sizeof set, &set) == 0 ? static_cast<std::size_t>(CPU_COUNT(&set)) : 1;
}

}  // namespace

Scheduler::Scheduler(LoadWatcher& watcher)
    : watcher_(watcher), processors_(usable_processors()),
      ticker_([this](const std::stop_token& stop) { tick_until(stop); }) {}

Scheduler::Turn Scheduler::turn_of(const Port& port) {
    const std::lock_guard lock(mutex_);
    const auto job = std::ranges::find(running_, &port, &Running::port);
    return job == running_.end() ? Turn::not_wanted : job->paused ? Turn::waiting : Turn::running;
}

void Scheduler::begin_computing(Port& port) {
    const std::lock_guard lock(mutex_);
    running_.push_back({&port});
    if (running_.size() == 1) started_.notify_one();
}

void Scheduler::end_computing(Port& port) {
    const std::lock_guard lock(mutex_);
    running_.remove_if([&port](const Running& job) {
        if (job.port == &port && job.paused) port.set_paused(false);
        return job.port == &port;
    });
}

void Scheduler::tick_until(const std::stop_token& stop) {
    watcher_.computing(false);
    std::unique_lock lock(mutex_);
    while (started_.wait(lock, stop, [this] { return !running_.empty(); }) && !stop.stop_requested()) {
        lock.unlock();
        std::this_thread::sleep_for(time_slice);
        lock.lock();
        watcher_.computing(tick());
    }
}

bool Scheduler::tick() {
    std::vector<Rota::Candidate> candidates;
    for (const Running& job : running_) candidates.push_back({job.port, job.port->status().user});
    const std::vector<Rota::Lot> lots = rota_.allot(candidates, std::chrono::steady_clock::now());
    auto lot = lots.begin();
    for (Running& job : running_) {
        const bool paused = *lot++ == Rota::Lot::waits;
        if (std::exchange(job.paused, paused) != paused)
            job.port->set_paused(paused);
        else if (!paused)
            job.port->attention().call_supervisor();
    }
    return std::ranges::count(lots, Rota::Lot::runs) > 0;
}

}  // namespace nos
