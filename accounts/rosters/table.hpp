// Reads a class list that has a header.
#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <span>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/roster.hpp"

namespace accounts {

/// How sure it is that a row is the header. The greater is the surer.
struct HeaderWorth {
    std::size_t known_columns = 0;
    bool has_plain_name = false;

    auto operator<=>(const HeaderWorth&) const = default;
};

struct FoundHeader {
    std::size_t index;
    HeaderWorth worth;
};

/// The row that heads a column of names, under any titles.
std::optional<FoundHeader> find_header(std::span<const CsvRow> rows);

/// Empty, but for stray separators or Markdown's rules and fences.
bool is_blank_row(const CsvRow& row);

/// Adds the people under `rows[header]` to the roster.
void read_table(std::span<const CsvRow> rows, std::size_t header, Roster& roster);

}  // namespace accounts
