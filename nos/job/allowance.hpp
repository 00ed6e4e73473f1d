// The time and SRU limits of a job (section 13, "SETTL", "S,number" and "T,number").
#pragma once

#include <algorithm>
#include <limits>

namespace nos {

/// One resource: a limit that the user may move, under the allowance that validation gives each log-in.
class Allowance {
public:
    static constexpr double unlimited = std::numeric_limits<double>::infinity();

    Allowance() = default;
    /// Amounts count on from `used`.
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
