// The browser terminal's request `labs`, for a student's buttons.
#pragma once

#include <string>

#include "nos/site/site.hpp"

namespace nos {

/// A JSON object, whose fields are in terminal/web/labs.js.
std::string answer_labs_request(Site& site, const std::string& user);

}  // namespace nos
