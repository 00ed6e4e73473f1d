// Editing a line on a printing terminal (section 2, "Line editing"). The user types marks under the displayed
// line, to delete characters and open gaps, and then types new characters into the gaps.
#pragma once

#include <vector>

#include "interp/base/error.hpp"

namespace interp {

class Revision {
public:
    /// A slash deletes the character above it. A digit opens that many spaces before it, and A to H open 5 to
    /// 40. With no marks, the line is only extended.
    explicit Revision(TextView line, TextView marks = {});

    [[nodiscard]] const Text& line() const { return line_; }
    /// The first inserted space, or the end of the line.
    [[nodiscard]] std::size_t start() const;
    /// The line with `typed` laid over it from `start`. Blanks pass over what is there. Other
    /// characters never overstrike: they go on to the next gap, or push the rest of the line along.
    [[nodiscard]] Text filled(TextView typed) const;

private:
    Text line_;
    /// For each character of `line_`, whether it is an inserted space.
    std::vector<bool> gap_;
};

}  // namespace interp
