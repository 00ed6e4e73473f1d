// The scheduler's thread, and its round robin of long jobs.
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

void Scheduler::begin_computing(Port& port, bool low_priority) {
    const std::lock_guard lock(mutex_);
    running_.push_front({&port, low_priority});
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
        tick();
        watcher_.computing(std::ranges::any_of(running_, [](const Running& job) { return job.ticks >= 2; }));
    }
}

void Scheduler::tick() {
    std::list<Running> served;
    for (auto job = running_.begin(); job != running_.end();) {
        const auto next = std::next(job);
        // A job counts as long once it has been seen at two ticks.
        const bool takes_turns = ++job->ticks >= 2 && !job->low_priority;
        const bool paused = takes_turns && served.size() >= processors_;
        if (std::exchange(job->paused, paused) != paused)
            job->port->set_paused(paused);
        else if (!paused)
            job->port->attention().call_supervisor();
        if (takes_turns && !paused) served.splice(served.end(), running_, job);
        job = next;
    }
    running_.splice(running_.end(), served);
}

}  // namespace nos
