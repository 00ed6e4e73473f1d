// What the shared executor and editor ask of APL2 and Rationalized APL: how to handle errors, unusual
// branches and edited functions. The answers follow IBM's APL2 Language Summary, and are listed by the file
// that holds them.
#pragma once

#include "interp/workspace/control_flow.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/error_handling.hpp"

namespace interp::extended {

// event_handling.cpp

/// What becomes of a typed line that fails: APL2 keeps it on the state indicator, and Rationalized APL does
/// not.
enum class FailedLine : std::uint8_t { suspended, dropped };

class EventHandling final : public ErrorHandling {
public:
    /// `missing_valence` is the event for a call with a left argument that the function does not take, or
    /// without one that it needs.
    EventHandling(FailedLine failed_line, EventType missing_valence)
        : failed_line_(failed_line), missing_valence_(missing_valence) {}

    /// The pair of numbers that ⎕ET gives for this error.
    [[nodiscard]] EventType type_of(const Error& error) const;

    [[nodiscard]] Continuation handle(Session& session, const Error& raised) const override;
    [[nodiscard]] Value controlled_result(Workspace& workspace, Ending ending, bool quiet,
                                          const Value& value) const override;
    [[nodiscard]] bool admits(const Frame& /*frame*/) const override { return true; }

private:
    /// Passes the error to the ⎕EA or ⎕EC whose frame is on top when the state indicator is `depth` deep.
    [[nodiscard]] Continuation take_guard(Session& session, const Error& error, std::size_t depth) const;

    FailedLine failed_line_;
    EventType missing_valence_;
};

// control_flow.cpp
const ControlFlow& control_flow();

// editing.cpp
const EditingRules& editing();

}  // namespace interp::extended
