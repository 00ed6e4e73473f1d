// The steps that )EXPLAIN shows: each part of a statement, with the value that it had.
#pragma once

#include "interp/help/writer.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

struct EvaluationStep {
    /// The part of the statement that was evaluated, from `first` up to `end`.
    std::size_t first;
    std::size_t end;
    /// Such as "scalar" or "shape 2 3".
    Text shape;
    std::vector<Text> value;

    bool operator==(const EvaluationStep&) const = default;
};

struct Explanation {
    Text statement{};
    std::vector<EvaluationStep> steps{};
};

/// Adds the step that an `Op::watch` of the line on top has reached, and prints it.
void show_step(Workspace& workspace, const Instruction& watch, Explanation& explanation, Writer& writer);

}  // namespace interp::help
