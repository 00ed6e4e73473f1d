// Section 2, "Line editing": marks typed under a displayed line, then characters typed into the gaps.
#pragma once

#include <vector>

#include "interp/base/error.hpp"

namespace interp {

class Revision {
public:
    /// With no marks, the line is only extended.
    explicit Revision(TextView line, TextView marks = {});

    [[nodiscard]] const Text& line() const { return line_; }
    /// The first inserted space, or the end of the line.
    [[nodiscard]] std::size_t start() const;
    /// The line with `typed` laid over it from `start`. Blanks pass over what is there. Other
    /// characters never overstrike: they go on to the next gap, or push the rest of the line along.
    [[nodiscard]] Text filled(TextView typed) const;

private:
    Text line_;
    std::vector<bool> gap_;
};

}  // namespace interp
