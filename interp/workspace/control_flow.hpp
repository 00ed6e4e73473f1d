// The interface through which the executor asks a dialect about the points of branching, stopping and tracing
// on which dialects disagree. An ordinary branch in a function is the same in all, and never comes here.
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
    /// What follows when →⍳0 is typed, and a suspended line is on top of the state indicator.
    [[nodiscard]] virtual Continuation typed_empty_branch() const = 0;
    /// Prints the dialect's message, if any, when execution comes back to a damaged frame (`Frame::damaged`).
    virtual void announce_damage(Session& session) const = 0;

    /// Whether the stop control that is set on the line on top is in force.
    [[nodiscard]] virtual bool obeys_stop(const StateIndicator& si) const = 0;
    /// Whether the trace control that is set on the line on top is in force.
    [[nodiscard]] virtual bool obeys_trace(const StateIndicator& si) const = 0;
    /// What a stop control prints. `place` is the function and line, as in F[2].
    [[nodiscard]] virtual Text stop_message(TextView place) const = 0;
    /// What a trace prints between the place and the value, for a statement with this ending.
    [[nodiscard]] virtual TextView trace_separator(Ending ending) const = 0;
};

/// The line that a branch to this value goes to. Nothing for an empty vector, which falls through (section
/// 2, "Function execution").
std::optional<std::size_t> branch_target(const Workspace& workspace, const Value& target);

}  // namespace interp
