// JSON as it is sent to a browser.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace nos {

/// On one line. Bytes that are not UTF-8 are replaced, since a message may quote what a user has sent.
inline std::string dumped(const nlohmann::json& message) {
    return message.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace nos
