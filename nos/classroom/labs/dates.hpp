// Due dates and the times of hand-ins, as teachers and gradebooks write them. All are in the site's time
// zone.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "permfiles/store/store.hpp"

namespace nos::classroom {

constexpr std::string_view date_form = "a due date is written 2027-01-15, or 2027-01-15 17:00";

/// The last second of the day or minute that is named; nothing if it is not of `date_form`.
std::optional<store::Time> parse_due(const std::string& text);
/// A due date as it is given beside a lab's text: nothing if it is empty, and 0 for "none". Throws
/// `accounts::Problem` if it is no date.
std::optional<store::Time> due_option(const std::string& text);
/// As in 2027-01-15 17:00.
std::string to_the_minute(store::Time time);
std::string to_the_second(store::Time time);

}  // namespace nos::classroom
