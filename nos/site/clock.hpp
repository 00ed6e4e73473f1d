// The clock, and NOS's formats for dates and times. The clock is an interface, and is passed in, so that a
// test can let ten minutes go by.
#pragma once

#include <chrono>
#include <string>

#include "interp/base/host.hpp"
#include "permfiles/store/store.hpp"

namespace nos {

using Seconds = std::chrono::duration<double>;

class Clock {
public:
    virtual ~Clock() = default;
    /// The time of day.
    [[nodiscard]] virtual store::Time time() const = 0;
    /// Since some fixed moment; it never goes back.
    [[nodiscard]] virtual Seconds elapsed() const = 0;
};

class SystemClock final : public Clock {
public:
    [[nodiscard]] store::Time time() const override;
    [[nodiscard]] Seconds elapsed() const override {
        return std::chrono::steady_clock::now().time_since_epoch();
    }
};

/// In the local time zone.
interp::DateTime civil(store::Time time);
double hours_from_greenwich(store::Time time);
/// As in 79/03/12.
std::string nos_date(store::Time time);
/// As in 14.12.44.
std::string nos_time(store::Time time);
std::string nos_duration(double seconds);

/// The processor time of the calling thread.
double thread_seconds();

}  // namespace nos
