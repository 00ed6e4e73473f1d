// Section 2, "Context editing": the request /.old phrase.new phrase.options
#pragma once

#include <optional>

#include "interp/base/error.hpp"

namespace interp {

struct Substitution {
    Text old_phrase{};
    Text new_phrase{};
    /// With a count, the search goes on into later lines.
    std::optional<std::size_t> count{};
    bool interactive = false;
    bool whole_names = false;

    /// `request` is what follows the slash. Nothing if it is malformed.
    static std::optional<Substitution> parse(TextView request);

    /// The next match at or after `from`. An empty old phrase matches the end of the line, once.
    [[nodiscard]] std::optional<std::size_t> find(TextView line, std::size_t from) const;
    [[nodiscard]] Text applied(Text line, std::size_t at) const {
        return line.replace(at, old_phrase.size(), new_phrase);
    }
};

}  // namespace interp
