// Says in words why a dialect cannot take a line or a header, where that can be seen from its text alone.
#pragma once

#include <set>

#include "interp/source/program.hpp"

namespace interp::source {

struct Obstacle {
    std::string cause;
    /// It would be none in APL2.
    bool is_apl2 = false;
};

class Obstacles {
public:
    explicit Obstacles(const Dialect& dialect);

    /// The first thing in a line that other APLs have and this dialect lacks, such as ⋄ or ⊂ in CDC's.
    [[nodiscard]] std::optional<Obstacle> foreign_feature(TextView line) const;
    /// That, or else a slip such as a parenthesis that is not closed.
    [[nodiscard]] std::optional<Obstacle> in_line(TextView line) const;
    /// For a header that has been refused.
    [[nodiscard]] Obstacle in_header(TextView header) const;
    /// For a character outside the dialect's set.
    [[nodiscard]] Obstacle of_character(char32_t c, bool quoted) const;

private:
    [[nodiscard]] Obstacle lack_of(const std::string& what, bool is_apl2) const;
    [[nodiscard]] std::optional<Obstacle> foreign_word(TextView word) const;

    const Dialect& dialect_;
    /// CDC's APL, whose arrays are flat and whose lines are short.
    bool is_flat_;
    /// The symbols and system names of the dialect, and of APL2.
    std::set<Text, std::less<>> known_;
    std::set<Text, std::less<>> in_apl2_;
};

/// Whether a line has a function of nested arrays, or puts arrays side by side, as in 'AB' 'CD'.
bool uses_nested_arrays(TextView line);

}  // namespace interp::source
