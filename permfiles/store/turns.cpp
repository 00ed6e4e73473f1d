// The queue of writers.
#include "permfiles/store/turns.hpp"

namespace store {

void Turns::take(const std::string& user) {
    std::unique_lock lock(mutex_);
    if (!taken_) {
        taken_ = true;
        return;
    }
    // Each user has one place in a round. The next round is the earliest, so that none goes on for ever.
    std::uint64_t round = round_ + 1;
    for (const auto& [place, other] : waiters_)
        if (other->user == user) round = std::max(round, place + 1);
    Waiter waiter{user};
    waiters_.emplace(round, &waiter);
    waiter.called.wait(lock, [&waiter] { return waiter.has_turn; });
}

void Turns::give_back() {
    const std::lock_guard lock(mutex_);
    taken_ = !waiters_.empty();
    if (!taken_) return;
    const auto next = waiters_.extract(waiters_.begin());
    round_ = next.key();
    next.mapped()->has_turn = true;
    next.mapped()->called.notify_one();
}

std::size_t Turns::waiting() {
    const std::lock_guard lock(mutex_);
    return waiters_.size();
}

}  // namespace store
