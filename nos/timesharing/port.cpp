// The locking and waking behind a port.
#include "nos/timesharing/port.hpp"

namespace nos {

template <class Change>
void Port::tell(Change change) {
    const std::lock_guard lock(mutex_);
    change();
    woken_ = true;
    attention_.call_supervisor();
    changed_.notify_one();
}

void Port::wake() {
    const std::lock_guard lock(mutex_);
    woken_ = true;
    changed_.notify_one();
}

void Port::end(JobEnded::Cause cause) {
    tell([&] { ending_ = ending_.value_or(cause); });
}

void Port::post(std::string notice) {
    constexpr std::size_t most_waiting = 8;
    tell([&] {
        if (notices_.size() < most_waiting) notices_.push_back(std::move(notice));
    });
}

bool Port::hand_over(Link& link) {
    bool taken = false;
    tell([&] {
        taken = !ending_ && !link_;
        if (!taken) return;
        link_ = std::move(link);
        status_.held_by_restart = false;
        if (status_.state == JobState::held) status_.state = JobState::input;
    });
    return taken;
}

void Port::set_paused(bool paused) {
    tell([&] { paused_ = paused; });
}

void Port::interrupt() {
    tell([this] { interruption_ = true; });
}

void Port::set_watching(bool watching) {
    tell([&] { watchers_ += watching ? 1 : -1; });
}

void Port::wait(Seconds most) {
    constexpr Seconds longest(86400);
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::min(most, longest), [this] { return woken_; });
    woken_ = false;
}

std::optional<JobEnded::Cause> Port::ending() const {
    const std::lock_guard lock(mutex_);
    return ending_;
}

void Port::throw_if_ending() const {
    if (const auto cause = ending()) throw JobEnded(*cause);
}

void Port::wait_for_turn() {
    for (throw_if_ending(); paused(); throw_if_ending()) wait(Seconds(1));
}

void Port::sleep(const Clock& clock, Seconds duration) {
    for (const Seconds end = clock.elapsed() + duration; clock.elapsed() < end; wait(end - clock.elapsed()))
        throw_if_ending();
}

bool Port::paused() const {
    const std::lock_guard lock(mutex_);
    return paused_;
}

bool Port::link_waiting() const {
    const std::lock_guard lock(mutex_);
    return link_.has_value();
}

std::vector<std::string> Port::take_notices() {
    const std::lock_guard lock(mutex_);
    return std::exchange(notices_, {});
}

std::optional<Link> Port::take_link(bool last_chance) {
    const std::lock_guard lock(mutex_);
    if (last_chance && !link_) ending_ = ending_.value_or(JobEnded::Cause::expired);
    return std::exchange(link_, std::nullopt);
}

}  // namespace nos
