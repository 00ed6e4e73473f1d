// What the interpreter needs of the operating system for APL2's shared variables, by which two jobs exchange
// values. A refusal is thrown as an `Error`.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "interp/base/error.hpp"

namespace interp {

class Sharing {
public:
    /// The number by which a job is known to its partners; 0 offers a variable to anyone.
    using Processor = std::int64_t;
    /// Identifies one variable that this job has offered.
    using Offer = std::uint64_t;
    /// An access control or access state vector, in the order: my sets, my partner's sets, my references and
    /// my partner's references.
    using Bits = std::array<bool, 4>;

    struct State {
        Processor partner;
        /// 1 until the offer has been matched, and then 2.
        int coupling;
        Bits control;
        Bits access;
    };

    struct Invitation {
        Processor from;
        Text name;
    };

    virtual ~Sharing() = default;
    virtual Processor processor() = 0;
    /// Offers to share a variable. `value` is its value encoded as bytes, or empty if it has none.
    virtual Offer offer(Processor partner, const Text& name, std::string value) = 0;
    virtual void retract(Offer offer) noexcept = 0;
    [[nodiscard]] virtual State state(Offer offer) = 0;
    virtual void control(Offer offer, Bits bits) = 0;
    // `set` and `use` wait for as long as the access control requires.
    virtual void set(Offer offer, std::string value) = 0;
    /// A reference to the variable. Gives the partner's value, if that is the newer.
    virtual std::optional<std::string> use(Offer offer) = 0;
    /// The offers to this job that it has not matched.
    [[nodiscard]] virtual std::vector<Invitation> invitations() = 0;
    virtual void start_timer(double seconds) = 0;
    /// Waits for a partner to do something, or for the timer to run out. Returns the timer's seconds left.
    virtual double await_event() = 0;
    /// The number of users who are logged in.
    [[nodiscard]] virtual std::size_t users() = 0;
};

}  // namespace interp
