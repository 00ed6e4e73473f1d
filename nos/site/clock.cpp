// The host's clocks, and the formatting of dates and times.
#include "nos/site/clock.hpp"

#include <fmt/core.h>

#include <ctime>

namespace nos {

store::Time SystemClock::time() const {
    return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
}

interp::DateTime civil(store::Time time) {
    const std::time_t seconds = time;
    std::tm parts{};
    ::localtime_r(&seconds, &parts);
    return {parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec};
}

double hours_from_greenwich(store::Time time) {
    const auto seconds = static_cast<std::time_t>(time);
    std::tm local{};
    ::localtime_r(&seconds, &local);
    return static_cast<double>(local.tm_gmtoff) / 3600;
}

std::string nos_date(store::Time time) {
    const interp::DateTime t = civil(time);
    return fmt::format("{:02}/{:02}/{:02}.", t.year % 100, t.month, t.day);
}

std::string nos_time(store::Time time) {
    const interp::DateTime t = civil(time);
    return nos_duration(t.hour * 3600 + t.minute * 60 + t.second);
}

std::string nos_duration(double seconds) {
    const auto whole = static_cast<std::int64_t>(seconds);
    return fmt::format("{:02}.{:02}.{:02}.", whole / 3600, whole / 60 % 60, whole % 60);
}

double thread_seconds() {
    timespec used{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
}

}  // namespace nos
