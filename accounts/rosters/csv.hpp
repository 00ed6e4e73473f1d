// Reads and writes CSV as spreadsheets do (RFC 4180, with any separator).
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "terminal/characters/text.hpp"

namespace accounts {

struct CsvRow {
    /// The number, from 1, of the line that the row starts on.
    std::size_t line;
    /// Trimmed, with each run of white space made one blank.
    std::vector<characters::Text> cells;
    /// A quotation mark in it is never closed.
    bool broken = false;
};

/// The text as `CsvRow` holds it.
characters::Text tidied(characters::TextView cell);

/// Throws a `Problem` that names the row.
[[noreturn]] void refuse_row(std::size_t line, const std::string& cause);

std::vector<CsvRow> read_csv(std::span<const characters::Text> lines, char32_t separator);

/// One line, in which no cell can act as a formula when a spreadsheet opens it.
std::string csv_line(std::span<const std::string> cells);

}  // namespace accounts
