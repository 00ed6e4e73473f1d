// Reads a class list, and works out the accounts that it calls for. What is wrong with a list is thrown as
// `Problem`, with the row and the cause.
//
// A file becomes rows of cells (decoding, csv, workbook). Rows under a header are read by what their columns
// mean (headings, columns, table), and rows with none by their look (bare_list). The people found are then
// matched with accounts (matching, enrolment).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "accounts/accounts.hpp"

namespace accounts {

struct Roster {
    struct Row {
        std::size_t line;
        /// The user number and the password are empty where the list gives none.
        NewUser user;
        /// The log-in name on another system, which becomes the user number if it is legal and free.
        std::string login{};
        /// The column is headed `username`, which asks for an account of that name rather than a namesake's.
        bool asks_for_login = false;
        /// The name as the English headings alone give it, which is how accounts with no address or id have
        /// it.
        std::string plain_name{};
    };

    std::vector<Row> rows;
    /// What was assumed or passed over.
    std::vector<std::string> notes;
};

/// Takes text or an .xlsx workbook. With no `encoding`, text that is not Unicode is taken as Windows-1252,
/// unless its headings show another code page. Someone who is listed twice gets one row.
Roster read_roster(std::string_view bytes, const std::string& encoding = {});

/// What a student is handed: a user number and a password.
struct Slip {
    NewUser user;
    /// False if the account is there already, in which case its password is not known.
    bool is_new;
};

/// How far a row of a list may be taken for an account that is there already.
enum class Match : std::uint8_t {
    never,
    /// Only if the row gives its address, id or user number.
    by_identity,
    /// Also by the name alone.
    by_name,
};

/// Finds the accounts that an earlier import made, and makes up the user numbers and passwords of the rest.
/// There is a slip for each row, in order.
std::vector<Slip> enrol(const Roster& roster, const std::vector<User>& existing,
                        const std::function<Match(const User&)>& match);

}  // namespace accounts
