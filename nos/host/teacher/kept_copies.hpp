// A user's safety net as the terminal's page and the teacher's page both see it.
#pragma once

#include <nlohmann/json.hpp>

#include "nos/timesharing/service.hpp"

namespace nos {

/// An array, newest first.
nlohmann::json kept_copies(Service& service, const std::string& user);
/// Makes a permanent file of a copy, and returns a sentence that says so. A fault is an `accounts::Problem`.
std::string reclaim_copy(Service& service, const std::string& user, const std::string& number,
                         const std::string& name);

}  // namespace nos
