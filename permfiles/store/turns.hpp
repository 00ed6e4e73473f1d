// Turns at writing to the database, which takes one writer at a time.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>

namespace store {

/// A lock that goes round the users who are waiting, and then round each one's threads. So a user waits for
/// at most two turns of each other user, however many jobs those have.
class Turns {
public:
    void take(const std::string& user);
    void give_back();
    /// How many threads are waiting.
    [[nodiscard]] std::size_t waiting();

private:
    struct Waiter {
        const std::string& user;
        std::condition_variable called{};
        bool has_turn = false;
    };

    std::mutex mutex_;
    bool taken_ = false;
    /// The round now being served.
    std::uint64_t round_ = 0;
    /// By round, and within a round in order of arrival.
    std::multimap<std::uint64_t, Waiter*> waiters_;
};

}  // namespace store
