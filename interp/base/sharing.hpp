// APL2's shared variables, as the interpreter needs them of the operating system. A refusal is an `Error`.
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
    using Offer = std::uint64_t;
    /// My sets, my partner's sets, my references and my partner's references.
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
    /// The value is encoded, or empty if the variable has none.
    virtual Offer offer(Processor partner, const Text& name, std::string value) = 0;
    virtual void retract(Offer offer) noexcept = 0;
    [[nodiscard]] virtual State state(Offer offer) = 0;
    virtual void control(Offer offer, Bits bits) = 0;
    // These two wait for as long as the access control says.
    virtual void set(Offer offer, std::string value) = 0;
    /// The partner's value, if it is the newer.
    virtual std::optional<std::string> use(Offer offer) = 0;
    /// The offers to this job that it has not matched.
    [[nodiscard]] virtual std::vector<Invitation> invitations() = 0;
    virtual void start_timer(double seconds) = 0;
    /// Waits for a partner to do something, or for the timer to run out. Returns what is left of it.
    virtual double await_event() = 0;
    /// The number of users who are logged in.
    [[nodiscard]] virtual std::size_t users() = 0;
};

}  // namespace interp
