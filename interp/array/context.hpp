// What a primitive function may use besides its arguments: the workspace's space, the interrupt flag, and the
// system variables that are its implicit arguments (⎕IO, ⎕CT, ⎕PP and ⎕RL).
#pragma once

#include "interp/array/numbers.hpp"
#include "interp/base/attention.hpp"

namespace interp {

/// Where the current values of the system variables are kept. Each is a number or undefined.
struct ImplicitArguments {
    const Value& origin;
    const Value& tolerance;
    const Value& precision;
    Value& random_link;
    /// If not 0, `domain_tolerance` gives this in the place of ⎕CT.
    Tolerance fixed_tolerance = 0;
    /// ⎕FC, which may be any value, in a dialect that has it.
    const Value* format_control = nullptr;
};

class Context {
public:
    Context(Space& space, Attention& attention, ImplicitArguments implicit)
        : space_(space), attention_(attention), implicit_(implicit) {}

    [[nodiscard]] Space& space() const { return space_; }
    /// Every loop that can run long calls this.
    void poll() const { attention_.poll(); }

    // Reading ⎕IO, ⎕CT, ⎕PP or ⎕RL is an IMPLICIT ERROR while it is undefined (appendix A).
    [[nodiscard]] std::int64_t origin() const {
        return static_cast<std::int64_t>(defined(implicit_.origin, Cause::origin));
    }
    [[nodiscard]] Tolerance tolerance() const { return defined(implicit_.tolerance, Cause::tolerance); }
    [[nodiscard]] int precision() const {
        return static_cast<int>(defined(implicit_.precision, Cause::precision));
    }
    [[nodiscard]] std::uint64_t random_link() const {
        return static_cast<std::uint64_t>(defined(implicit_.random_link, Cause::random_link));
    }
    void set_random_link(std::uint64_t link) const { implicit_.random_link = Value::integer(link); }

    [[nodiscard]] const ImplicitArguments& implicit() const { return implicit_; }

    /// The tolerance for deciding whether an argument is an integer, or a 0 or 1. Such tests of domain take
    /// an undefined ⎕CT as zero (section 8).
    [[nodiscard]] Tolerance domain_tolerance() const {
        if (implicit_.fixed_tolerance > 0) return implicit_.fixed_tolerance;
        return implicit_.tolerance.is_number() ? implicit_.tolerance.as_number() : 0;
    }

private:
    static double defined(const Value& variable, Cause which) {
        require(variable.is_number(), Fault::implicit, which);
        return variable.as_number();
    }

    Space& space_;
    Attention& attention_;
    ImplicitArguments implicit_;
};

}  // namespace interp
