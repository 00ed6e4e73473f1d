// Decides which jobs have the processors for each time slice: users take turns, and each user's jobs take
// turns within that. It has no thread or clock of its own; `Scheduler` has those.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace nos {

class Rota {
public:
    using Moment = std::chrono::steady_clock::time_point;

    struct Candidate {
        /// Anything that tells one job from another.
        const void* job;
        std::string user;
    };

    /// A job that has only just begun to compute is `brief`, and runs without taking a turn.
    enum class Lot : std::uint8_t { brief, runs, waits };

    /// A job is no longer brief if it was also computing at another slice this recently. So a loop cannot
    /// escape its turns by pausing for a moment, or by reading lines that were typed ahead.
    static constexpr std::chrono::seconds memory{1};

    explicit Rota(std::size_t processors) : processors_(processors) {}

    /// The lot of each job that is computing, for the slice that begins now.
    std::vector<Lot> allot(std::span<const Candidate> candidates, Moment now);

private:
    /// Of a job or a user.
    struct Record {
        Moment seen{};
        /// The number of its latest turn; 0 if it has had none.
        std::uint64_t turn = 0;
    };

    std::size_t processors_;
    std::uint64_t turns_ = 0;
    std::map<const void*, Record> jobs_;
    std::map<std::string, Record> users_;
};

}  // namespace nos
