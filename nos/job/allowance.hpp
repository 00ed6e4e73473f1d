// The limits on a job's processor time and on its SRUs, the units of charging (section 13, "SETTL",
// "S,number" and "T,number").
#pragma once

#include <algorithm>
#include <limits>

namespace nos {

/// The limit on one resource. The user may move it, up to the ceiling that their account allows each log-in.
class Allowance {
public:
    static constexpr double unlimited = std::numeric_limits<double>::infinity();

    Allowance() = default;
    /// `first_limit` and `allowed` are amounts beyond what has been `used` so far.
    Allowance(double used, double first_limit, double allowed)
        : limit_(used + std::min(first_limit, allowed)), ceiling_(used + allowed) {}

    [[nodiscard]] bool exceeded(double used) const { return used > limit_; }
    [[nodiscard]] double left(double used) const { return ceiling_ - used; }
    /// Allows that much more, or all that is left.
    void extend(double used, double more) { limit_ = std::min(used + more, ceiling_); }

private:
    double limit_ = unlimited;
    double ceiling_ = unlimited;
};

}  // namespace nos
