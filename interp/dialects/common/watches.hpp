// For )EXPLAIN: follows the instructions of a statement as they are emitted, to learn which part of its text
// each value comes from, and puts an `Op::watch` after each step that is worth showing.
#pragma once

#include "interp/workspace/code.hpp"

namespace interp {

class Watches {
public:
    /// The next instruction, which takes `consumed` values from the stack and leaves one.
    void follow(const Instruction& instruction, std::size_t consumed);
    /// The latest instruction, which was monadic, has been taken back.
    void retract() { watches_.pop_back(); }
    /// The instructions that were followed, with the watches among them.
    [[nodiscard]] std::vector<Instruction> among(const std::vector<Instruction>& instructions) const;

private:
    /// Where a value on the stack came from: the columns of its first and last tokens.
    struct Origin {
        std::uint16_t first = UINT16_MAX;
        std::uint16_t last = 0;
        /// It is the compiler's own, such as the locations of a selective specification.
        bool internal = false;
    };

    std::vector<Origin> stack_;
    /// For each instruction, the watch that follows it.
    std::vector<std::optional<Instruction>> watches_;
};

}  // namespace interp
