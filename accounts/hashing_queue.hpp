// The queue of those who need a password hashed. Each hash takes 19 MiB and a processor, so only a few run at
// once, and the least suspect go first (suspicion.hpp). Any thread may use it.
#pragma once

#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>

#include "accounts/suspicion.hpp"

namespace accounts {

class HashingQueue {
public:
    /// A place in the queue, and then a turn at hashing, for as long as this lives.
    class Place {
    public:
        Place(HashingQueue& queue, Claim claim);
        Place(const Place&) = delete;
        Place& operator=(const Place&) = delete;
        ~Place();

        [[nodiscard]] bool has_turn() const;
        /// `attend`, if any, is called now and then, and last of all when the turn comes. It may throw, to
        /// give up.
        void wait_for_turn(const std::function<void()>& attend = {});
        /// Without this, the claim is remembered as a failure.
        void prove() { proved_ = true; }
        /// How long to wait before saying that the claim is wrong.
        Suspicion::Delay book_refusal();

    private:
        friend class HashingQueue;

        HashingQueue& queue_;
        Claim claim_;
        std::condition_variable called_;
        bool has_turn_ = false;
        bool proved_ = false;
    };

    explicit HashingQueue(std::size_t at_once) : free_turns_(at_once) {}

private:
    /// Needs `mutex_` locked.
    void give_turns();

    std::mutex mutex_;
    Suspicion suspicion_;
    /// The newest first.
    std::list<Place*> waiting_;
    std::size_t free_turns_;
    std::size_t turns_given_ = 0;
};

}  // namespace accounts
