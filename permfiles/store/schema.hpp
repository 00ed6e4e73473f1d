// The schema of a site's database, as the SQL steps that build it version by version (docs/formats.md).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace store {

/// "NAPL" in ASCII, which marks an SQLite file as ours.
constexpr std::int64_t application_id = 0x4E41504C;

/// Step n takes a database of version n to version n + 1. A released step is never changed.
std::span<const std::string_view> migrations();

/// An SQL condition: the user whom this column names has been removed, and is kept only to be restored.
std::string is_removed(std::string_view column);

}  // namespace store
