// The checks on the people of a class list, whatever form it came in.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "accounts/rosters/roster.hpp"

namespace accounts {

/// Throws `Problem`, without the row, if the name is missing or too long or the list is full. An address or
/// an id that is too long to be one is left out.
void add_person(Roster::Row person, Roster& roster);

/// One note for all the rows, if there are any, that were taken for the same thing.
void note_passed_over(const std::vector<std::size_t>& lines, const std::string& as, Roster& roster);

/// Keeps the first row of anyone who is listed again, as students in two sections are.
void drop_repeats(Roster& roster);

}  // namespace accounts
