// Puts what is read from a class list into a form that one line of a test can check.
#pragma once

#include <string>
#include <string_view>

#include "accounts/rosters/roster.hpp"

namespace accounts {

/// "name|address|id" for each person, with semicolons between; or "refused: " and the message.
inline std::string people_in(std::string_view list) {
    try {
        std::string all;
        for (const Roster::Row& row : read_roster(list).rows)
            all += (all.empty() ? "" : "; ") + row.user.full_name + '|' + row.user.email + '|' +
                   row.user.student_id;
        return all;
    } catch (const Problem& problem) {
        return std::string("refused: ") + problem.what();
    }
}

inline bool is_refused(std::string_view list, std::string_view cause) {
    const std::string result = people_in(list);
    return result.starts_with("refused: ") && result.find(cause) != std::string::npos;
}

}  // namespace accounts
