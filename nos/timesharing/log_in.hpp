// The log-in questions (section 1, "Logging on").
#pragma once

#include "nos/timesharing/line_terminal.hpp"

namespace nos {

/// Nothing if the tries have run out, which the terminal has then been told.
std::optional<accounts::User> log_in(Site& site, LineTerminal& terminal, const Port& port);

}  // namespace nos
