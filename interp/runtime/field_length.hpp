// A job's field length: the memory, in CYBER words, that APL may use for the interpreter and the workspace
// together (appendix D, "Field length specification").
#pragma once

#include <cstddef>

namespace interp {

struct FieldLength {
    /// The interpreter's own share. Inferred: the largest field length less the "about 119,000 words" of
    /// section 12.
    static constexpr std::size_t interpreter = 12000;
    /// The least in which a clear workspace can do anything.
    static constexpr std::size_t least = 12288;
    static constexpr std::size_t default_maximum = 24576;

    std::size_t minimum = least;
    std::size_t maximum = default_maximum;
    /// The most that the user is allowed: the validation limit.
    std::size_t limit = 131071;

    [[nodiscard]] std::size_t workspace_words() const { return maximum - interpreter; }

    /// Field lengths come in multiples of 64.
    static constexpr std::size_t rounded(std::size_t words) { return (words + 63) / 64 * 64; }
};

}  // namespace interp
