// Finds which rows of a class list are people who have accounts already.
#pragma once

#include <functional>
#include <vector>

#include "accounts/rosters/roster.hpp"

namespace accounts {

/// The account of each row, or null; no account is given twice. Throws `Problem` if a row's user number is
/// someone else's.
std::vector<const User*> find_accounts(const Roster& roster, const std::vector<User>& existing,
                                       const std::function<Match(const User&)>& match);

}  // namespace accounts
