// Takes what the system printed out of the log of a session, so that only what the user typed is imported.
#pragma once

#include "interp/source/findings.hpp"

namespace interp::source {

/// If the lines are a transcript, empties each reply, and each statement that got an error. Returns the index
/// of every line that it has emptied.
///
/// A transcript is known by APL's prompt of six blanks before each statement, while nothing at the margin
/// assigns or defines anything.
std::vector<std::size_t> remove_replies(std::vector<Text>& lines);

}  // namespace interp::source
