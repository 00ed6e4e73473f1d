// The editor's search and replace (section 2, "Context editing"): the request
// `/.old phrase.new phrase.options`, in which any character may take the place of the period.
#pragma once

#include <optional>

#include "interp/workspace/header.hpp"

namespace interp {

struct Substitution {
    Text old_phrase{};
    Text new_phrase{};
    /// How many matches to take. With a count, the search goes on into later lines.
    std::optional<std::size_t> count{};
    /// The option ?, which asks before each change.
    bool interactive = false;
    /// The option V, which passes over a match that is part of a longer name or number.
    bool whole_names = false;
    /// Says where a whole name ends.
    const Spelling* spelling = nullptr;

    /// `request` is what follows the slash. Nothing if it is malformed.
    static std::optional<Substitution> parse(TextView request, const Spelling& spelling);

    /// The next match at or after `from`. An empty old phrase matches the end of the line, once.
    [[nodiscard]] std::optional<std::size_t> find(TextView line, std::size_t from) const;
    [[nodiscard]] Text applied(Text line, std::size_t at) const {
        return line.replace(at, old_phrase.size(), new_phrase);
    }
};

}  // namespace interp
