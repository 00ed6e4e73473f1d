// Tells whether a site's folder is on a network file system. SQLite's write-ahead log is kept in step through
// shared memory and locks, which do not reach from one machine to another.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace nos {

/// What to tell the operator, if the folder is on such a file system by this table of mounts. The folder need
/// not exist yet.
std::optional<std::string> network_warning(const std::filesystem::path& folder,
                                           const std::filesystem::path& mounts = "/proc/self/mounts");

}  // namespace nos
