// The one connection through which a process changes the database, and the rules by which it is shared.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "permfiles/store/connection.hpp"
#include "permfiles/store/descriptor.hpp"
#include "permfiles/store/reserve.hpp"
#include "permfiles/store/turns.hpp"

namespace store {

/// Who wants to write, and why.
struct Purpose {
    /// The user on whose behalf it is; empty for the site's own bookkeeping.
    std::string user{};
    /// It may use the room that is kept for deleting.
    bool deleting = false;
};

class Writer {
public:
    Writer(const std::filesystem::path& file, std::optional<Reserve> reserve);

    /// Only before other threads can reach it.
    Connection& connection() { return connection_; }
    /// Waits for a turn, and begins a transaction.
    Connection& begin(const Purpose& purpose);
    /// Undoes whatever was not committed, and passes the turn on.
    void end() noexcept;
    /// Runs `work` in a turn of its own, with no transaction.
    void outside_transaction(const std::function<void(Connection&)>& work);

    /// How many threads are waiting for a turn.
    [[nodiscard]] std::size_t waiting() { return turns_.waiting(); }

    /// From now on the database grows only while the reserve is whole.
    void keep_reserve();
    void release_reserve();
    /// Whether the disk is nearly full, or a quota was found used up in the last ten minutes.
    [[nodiscard]] bool short_of_room() const;

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] bool disk_is_nearly_full() const;
    void lock_database();
    void limit_growth(bool limited);

    Connection connection_;
    Turns turns_;
    /// The database's folder. A process that is waiting to write says so by a lock on it.
    Descriptor folder_;
    std::optional<Reserve> reserve_;
    bool keeps_reserve_ = false;
    bool growth_limited_ = false;
    std::atomic<Clock::time_point> short_until_{};
};

}  // namespace store
