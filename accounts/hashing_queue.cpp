// Chooses who hashes next, and has the others wait.
#include "accounts/hashing_queue.hpp"

#include <algorithm>

namespace accounts {

HashingQueue::Place::Place(HashingQueue& queue, Claim claim) : queue_(queue), claim_(std::move(claim)) {
    const std::lock_guard lock(queue_.mutex_);
    queue_.suspicion_.begin(claim_, std::chrono::steady_clock::now());
    queue_.waiting_.push_front(this);
    queue_.give_turns();
}

HashingQueue::Place::~Place() {
    const std::lock_guard lock(queue_.mutex_);
    queue_.suspicion_.end(claim_, proved_, std::chrono::steady_clock::now());
    if (has_turn_)
        ++queue_.free_turns_;
    else
        queue_.waiting_.remove(this);
    queue_.give_turns();
}

bool HashingQueue::Place::has_turn() const {
    const std::lock_guard lock(queue_.mutex_);
    return has_turn_;
}

void HashingQueue::Place::wait_for_turn(const std::function<void()>& attend) {
    constexpr std::chrono::milliseconds between_looks(100);
    for (bool called = false; !called;) {
        std::unique_lock lock(queue_.mutex_);
        called = called_.wait_for(lock, between_looks, [this] { return has_turn_; });
        lock.unlock();
        if (attend) attend();
    }
}

Suspicion::Delay HashingQueue::Place::book_refusal() {
    const std::lock_guard lock(queue_.mutex_);
    return queue_.suspicion_.book_refusal(claim_, queue_.waiting_.size(), std::chrono::steady_clock::now());
}

// Of those who are equally suspect the newest goes first, so that someone who comes after a burst of guesses
// does not wait for it all. Every third turn goes to the oldest, however suspect, so that nobody waits for
// ever.
void HashingQueue::give_turns() {
    constexpr std::size_t round = 3;
    const auto rank = [this](const Place* place) { return suspicion_.rank(place->claim_); };
    for (; free_turns_ > 0 && !waiting_.empty(); --free_turns_) {
        const auto next = ++turns_given_ % round == 0 ? std::prev(waiting_.end())
                                                      : std::ranges::min_element(waiting_, {}, rank);
        (*next)->has_turn_ = true;
        (*next)->called_.notify_one();
        waiting_.erase(next);
    }
}

}  // namespace accounts
