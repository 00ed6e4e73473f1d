// Shows on standard error how far some long work has come.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <string>
#include <utility>

#include "accounts/accounts.hpp"

namespace nos::cli {

/// At a terminal it rewrites one line. Elsewhere it adds a line for each hundred.
inline accounts::Progress progress_in(std::string things) {
    return [things = std::move(things), at_terminal = ::isatty(STDERR_FILENO) != 0](std::size_t done,
                                                                                    std::size_t all) {
        const std::string line = fmt::format("{} of {} {}", done, all, things);
        if (at_terminal)
            fmt::print(stderr, "{}\r", done < all ? line : std::string(line.size(), ' '));
        else if (done % 100 == 0)
            fmt::print(stderr, "{}\n", line);
    };
}

}  // namespace nos::cli
