// Decides which column of a table gives what, from its headings and the cells under them.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "accounts/rosters/csv.hpp"

namespace accounts {

using Column = std::optional<std::size_t>;

/// Empty if there is no such column, or the row stops short of it.
std::string cell_at(const CsvRow& row, Column column);

struct Columns {
    Column whole_name;
    /// The parts of a name, in the order in which they are said.
    Column first_name, infix, last_name, second_last_name;
    /// Those that `Roster::Row::plain_name` comes from.
    Column plain_whole, plain_first, plain_last;
    Column address, student_id, login, user_number, password;
    /// Canvas's own number for a user, which is an id of last resort.
    Column canvas_id;
    /// Each with its key.
    std::vector<std::pair<std::string, std::size_t>> limits;

    bool is_canvas = false;
    bool last_name_first = false;
    bool asks_for_login = false;
    /// The column is headed `password` itself, and so must hold passwords that NOS can take.
    bool asks_for_password = false;
};

Columns columns_of(const CsvRow& header_row, std::span<const CsvRow> body);

/// One short note on all the columns that are not used; empty if there are none.
std::string note_on_unused(const CsvRow& header, const Columns& columns);

}  // namespace accounts
