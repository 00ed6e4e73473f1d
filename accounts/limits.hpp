// What a user may consume and do: NOS's validation limits (section 13, "LIMITS"). They are held in the units
// that `limit_keys` names, not in the scaled octal that NOS shows. A PRU is a disk block of 64 words, and an
// SRU the unit of charging (usage.hpp).
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "accounts/problem.hpp"

namespace accounts {

/// Bits of the access word, which holds a user's permissions. The manual gives the one for direct access
/// files; the others are inferred.
enum class Permission : std::uint8_t {
    change_password = 01,
    send_messages = 02,
    create_direct = 04,
    create_indirect = 010
};

struct Limits {
    std::int64_t time = 7200;
    /// The most memory that a job may have.
    std::int64_t field_length = 131071;
    std::int64_t local_files = 64;
    std::int64_t jobs = 10;
    std::int64_t indirect_files = 200;
    std::int64_t indirect_total = 65536;
    std::int64_t indirect_size = 16384;
    std::int64_t local_size = 32768;
    std::int64_t srus = 32000;
    std::int64_t direct_size = 262144;
    std::int64_t access_word = 0215;
    /// Unless it is set, it follows `direct_size`: see `total_for_direct_files`.
    std::int64_t direct_total = -1;
    /// The bounds of the safety net, from which RECLAIM brings work back.
    std::int64_t reclaim_days = 14;
    std::int64_t reclaim_size = 131072;

    [[nodiscard]] std::int64_t total_for_direct_files() const {
        return direct_total >= 0 ? direct_total : 2 * std::max(direct_size, Limits().direct_size);
    }
    [[nodiscard]] bool permits(Permission permission) const {
        return (access_word & static_cast<int>(permission)) != 0;
    }
    /// Applies one KEY=VALUE, or throws `Problem`.
    void apply(std::string_view setting);
};

/// A limit's two-letter name, and the values that it may be set to.
struct LimitKey {
    std::string_view key;
    std::int64_t Limits::* member;
    std::int64_t least, most;
    std::string_view unit;
};

constexpr std::int64_t largest_limit = 1000000000;

/// In the order in which the LIMITS command shows them.
constexpr auto limit_keys = std::to_array<LimitKey>({
    {"TL", &Limits::time, 1, largest_limit, "seconds"},
    {"CM", &Limits::field_length, 12288, 8388608, "words"},
    {"NF", &Limits::local_files, 0, 1000, "files"},
    {"DB", &Limits::jobs, 0, 1000, "jobs"},
    {"FC", &Limits::indirect_files, 0, largest_limit, "files"},
    {"CS", &Limits::indirect_total, 0, largest_limit, "PRUs"},
    {"FS", &Limits::indirect_size, 0, largest_limit, "PRUs"},
    {"MS", &Limits::local_size, 0, largest_limit, "PRUs"},
    {"SL", &Limits::srus, 1, largest_limit, "SRUs"},
    {"DS", &Limits::direct_size, 0, largest_limit, "PRUs"},
    {"AW", &Limits::access_word, 0, (std::int64_t{1} << 60) - 1, "as an access word"},
});

/// The limits that NOS did not have, and LIMITS does not show.
constexpr auto added_limit_keys = std::to_array<LimitKey>({
    {"DT", &Limits::direct_total, 0, largest_limit, "PRUs"},
    {"RD", &Limits::reclaim_days, 0, 3650, "days"},
    {"RS", &Limits::reclaim_size, 0, largest_limit, "PRUs"},
});

/// A number as NOS writes it: digits, then perhaps B for octal or D for decimal. With neither they are in
/// `base`, unless an 8 or a 9 among them makes them decimal.
std::optional<std::int64_t> parse_number(std::string_view text, int base = 10);

/// KEY=VALUE settings, each of which overrides a default.
using LimitSettings = std::vector<std::string>;

/// Checks `changes`, and returns `settings` with them in place of any for the same keys.
LimitSettings merged(LimitSettings settings, const LimitSettings& changes);

}  // namespace accounts
