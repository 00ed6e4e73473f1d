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
    std::size_t other_columns = 0;

    [[nodiscard]] bool is_weak() const { return known_columns + other_columns == 1; }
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

/// Refuses, before any time is spent on them, far more rows than a class list can have.
void check_length(std::span<const CsvRow> rows);

/// Adds the people under `rows[header]` to the roster.
void read_table(std::span<const CsvRow> rows, std::size_t header, Roster& roster);

}  // namespace accounts
