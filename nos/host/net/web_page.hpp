// The files of the browser terminal and the teacher's page, and the checks on who may ask for them.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace nos {

struct WebFile {
    std::string type;
    std::string bytes;
};

std::optional<WebFile> web_file(const std::string& path);

/// Whether the Origin header names the host that the request was sent to.
bool same_origin(const std::string& origin, const std::string& host);

/// A page elsewhere could reach a loopback server by pointing its own name at 127.0.0.1, so only
/// localhost, numeric addresses and the names that the site lists are answered there.
bool acceptable_on_loopback(const std::string& host, std::span<const std::string> listed);

}  // namespace nos
