// Remembers who has lately given wrong passwords, so that guessers can be made to wait and others need not.
// It only orders and delays: nobody is ever refused for being suspect. One thread at a time may use it.
#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <string>
#include <tuple>

namespace accounts {

/// Someone's claim to know the password of a user number, which need not exist.
struct Claim {
    std::string user{};
    /// The host that it comes from; empty for a job that is logged in already.
    std::string address{};
};

class Suspicion {
public:
    using Moment = std::chrono::steady_clock::time_point;
    using Delay = std::chrono::steady_clock::duration;
    /// The lower, the less suspect.
    using Rank = std::tuple<bool, std::size_t, std::size_t>;

    static constexpr std::chrono::minutes memory{5};
    /// Refusals to suspect addresses go out no faster than this, which is well below the pace of hashing.
    /// Guessers who wait for their answers thus leave the hashing free, however often they reconnect.
    static constexpr std::chrono::milliseconds between_refusals{100};
    static constexpr std::chrono::seconds longest_delay{15};

    /// A claim counts against its address and its user number from now until it is proved or forgotten.
    void begin(const Claim& claim, Moment now);
    void end(const Claim& claim, bool proved, Moment now);

    /// First come users at the address from which they last logged in, unless their own number is being
    /// guessed at. Then the count against the address decides, and then that against the number, each only
    /// roughly.
    [[nodiscard]] Rank rank(const Claim& claim) const;
    /// Books the time at which a wrong claim is to be refused, and returns the wait until then. It allows
    /// time to hash the `backlog` of waiting claims first, so that the next guess does not join them.
    Delay book_refusal(const Claim& claim, std::size_t backlog, Moment now);

private:
    using Counts = std::map<std::string, std::size_t>;
    struct Failure {
        Claim claim;
        Moment when;
    };

    void release(const Claim& claim);

    Counts by_user_, by_address_;
    std::deque<Failure> failures_;
    std::map<std::string, std::string> last_address_;
    Moment last_refusal_{};
};

}  // namespace accounts
