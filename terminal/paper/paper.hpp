// The line being typed at a printing terminal, kept column by column. By section 1's "principle of visual
// fidelity" the input is what stands on the paper, in whatever order it was struck.
#pragma once

#include <vector>

#include "terminal/line/discipline.hpp"

namespace terminal {

class Paper {
public:
    /// Without `overstrikes`, a backspace takes back the last character.
    explicit Paper(std::size_t column = 0, bool overstrikes = false)
        : start_(column), carrier_(column), overstrikes_(overstrikes) {}

    /// A blank only moves the carrier.
    void strike(char32_t c);
    /// False at the margin.
    bool backspace();
    /// Cancels everything from the carrier on.
    void cut();
    void clear();

    [[nodiscard]] std::size_t carrier() const { return carrier_; }
    [[nodiscard]] bool blank() const { return columns_.empty(); }
    /// Whether typing is now to be hidden, because the line has that many commas (`Request::secret_after`).
    [[nodiscard]] bool secret(std::optional<std::size_t> commas) const;
    [[nodiscard]] Entry entry() const;

private:
    std::size_t start_;
    std::size_t carrier_;
    bool overstrikes_;
    bool overflowed_ = false;
    /// The different strokes in each column, from the left margin.
    std::vector<Text> columns_;
};

}  // namespace terminal
