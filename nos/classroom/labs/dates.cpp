// The reading and writing of dates.
#include "nos/classroom/labs/dates.hpp"

#include <fmt/format.h>

#include <ctime>

#include "accounts/problem.hpp"
#include "nos/site/clock.hpp"

namespace nos::classroom {

std::optional<store::Time> parse_due(const std::string& text) {
    for (const char* form : {"%Y-%m-%d", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M"}) {
        std::tm parts{};
        parts.tm_hour = 23;
        parts.tm_min = parts.tm_sec = 59;
        parts.tm_isdst = -1;
        if (::strptime(text.c_str(), form, &parts) != text.c_str() + text.size()) continue;
        // The 30th of February would become a day in March.
        const int day = parts.tm_mday;
        const std::time_t time = std::mktime(&parts);
        if (time > 0 && parts.tm_mday == day) return time;
    }
    return std::nullopt;
}

std::optional<store::Time> due_option(const std::string& text) {
    const std::optional<store::Time> due = text == "none" ? 0 : parse_due(text);
    if (!due && !text.empty()) throw accounts::Problem(std::string(date_form));
    return due;
}

std::string to_the_minute(store::Time time) {
    const interp::DateTime t = civil(time);
    return fmt::format("{}-{:02}-{:02} {:02}:{:02}", t.year, t.month, t.day, t.hour, t.minute);
}

std::string to_the_second(store::Time time) {
    return fmt::format("{}:{:02}", to_the_minute(time), civil(time).second);
}

}  // namespace nos::classroom
