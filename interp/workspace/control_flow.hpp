// The points of branching, stopping and tracing on which dialects disagree. An ordinary branch in a
// function is the same in all, and never comes here.
#pragma once

#include <optional>

#include "interp/workspace/continuation.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

class ControlFlow {
public:
    virtual ~ControlFlow() = default;

    /// The line that a branch to a negative number goes to. It may raise an error instead.
    [[nodiscard]] virtual std::size_t negative_branch() const = 0;
    /// The argument of ⍎, whose frame is on top, has ended as a branch to `target`, or as a niladic branch.
    [[nodiscard]] virtual Continuation executed_branch(Workspace& workspace, Ending ending,
                                                       Value target) const = 0;
    /// A branch to an empty vector has been typed, and a suspension is on top.
    [[nodiscard]] virtual Continuation typed_empty_branch() const = 0;
    /// Execution has come back to a function that was changed too much to go on, and is about to give up.
    virtual void announce_damage(Session& session) const = 0;

    // The line on top has a stop or a trace control. These two say whether it is in force.
    [[nodiscard]] virtual bool obeys_stop(const StateIndicator& si) const = 0;
    [[nodiscard]] virtual bool obeys_trace(const StateIndicator& si) const = 0;
    /// The place is as in F[2].
    [[nodiscard]] virtual Text stop_message(TextView place) const = 0;
    /// What a trace prints between the place and the value of a statement that ends so.
    [[nodiscard]] virtual TextView trace_separator(Ending ending) const = 0;
};

/// The line that a branch to this value goes to. Nothing for an empty vector, which falls through (section
/// 2, "Function execution").
std::optional<std::size_t> branch_target(const Workspace& workspace, const Value& target);

}  // namespace interp
