// Reads a class list from CSV, and works out the accounts that it calls for. What is wrong with a list is
// thrown as `Problem`, with the row and the cause.
#pragma once

#include "accounts/accounts.hpp"

namespace accounts {

struct Roster {
    struct Row {
        std::size_t line;
        /// The user number and the password are empty where the list gives none.
        NewUser user;
    };

    std::vector<Row> rows;
    /// What was assumed or passed over.
    std::vector<std::string> notes;
};

/// With no `encoding`, what is not Unicode is taken as Windows-1252.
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
