// Reads a class list that has no header: names as they are typed, or pasted from a page or a letter. With no
// headings to go by, whatever does not look like a name is refused rather than guessed at.
#pragma once

#include <span>
#include <vector>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/roster.hpp"

namespace accounts {

/// The cells of each line. A comma with a blank after it stays in its cell, as in "One, Pupil".
std::vector<CsvRow> bare_rows(std::span<const characters::Text> lines);

void read_bare_list(std::span<const CsvRow> rows, Roster& roster);

}  // namespace accounts
