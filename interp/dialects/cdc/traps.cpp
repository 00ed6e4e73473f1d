// Section 8, "Error processing". An error goes to the latest function that has set a trap with ⎕TRAP. If
// there is none, it is shown, and the function in which it is shown is suspended. Either way ⎕ERR gets the
// report.
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/rules.hpp"
#include "interp/runtime/session.hpp"

namespace interp::cdc {
namespace {

/// Whether the ⍎ on top was called by a locked function, whose text a report of its argument would give away.
bool executing_for_locked_function(std::span<const Frame> frames) {
    while (frames.back().kind == Frame::Kind::execute) frames = frames.first(frames.size() - 1);
    return frames.back().function->locked();
}

/// Sets ⎕ERR, as if the error had happened in the frame on top.
void record(Workspace& workspace, const Error& error) {
    const Overdraft overdraft(workspace.space());
    Value& matrix = workspace.symbols().intern(U"⎕ERR").value;
    matrix = Value();
    const std::vector<Text> report =
        workspace.dialect().report(error, workspace.state_indicator().top().location());
    try {
        matrix = text_matrix(workspace.space(), report);
    } catch (const Error&) {
        // With no room even for this, ⎕ERR stays undefined, and the first error is still the one shown.
        return;
    }
}

/// Goes to the trap line of the function at this depth. A trap works only once.
Continuation take_trap(Session& session, const Error& error, std::size_t depth) {
    // A trap can catch every interrupt, but it cannot keep the operator out.
    session.host().attention.poll_supervisor();
    StateIndicator& si = session.workspace().state_indicator();
    si.pop_to(depth);
    record(session.workspace(), error);
    si.forget_line();
    Frame& frame = si.top();
    frame.suspended = false;
    return {.kind = Continuation::Kind::restart, .line = std::exchange(frame.trap, std::nullopt).value_or(0)};
}

class Traps final : public ErrorHandling {
public:
    [[nodiscard]] Continuation handle(Session& session, const Error& error) const override {
        Workspace& workspace = session.workspace();
        StateIndicator& si = workspace.state_indicator();
        // Section 8, "Fix": damage to the running function is not trapped, and is shown at the typed line.
        if (si.running_function_damaged())
            si.pop_to(si.depth_of_last_suspension() + 1);
        else if (const std::size_t depth = si.depth_of_trap(); depth > 0)
            return take_trap(session, error, depth);

        if (si.top().kind == Frame::Kind::execute && !executing_for_locked_function(si.frames()) &&
            !workspace.sealed())
            session.reporter().report(error, si.top().location());
        while (si.top().passes_errors_on()) si.pop();
        record(workspace, error);
        if (!workspace.sealed()) session.reporter().report(error, si.top().location());

        // A typed line is dropped. If it was the reply to ⎕, the line beneath is still waiting for one.
        if (si.top().kind != Frame::Kind::function) return {Continuation::Kind::drop_line};
        if (si.top().damaged) return {Continuation::Kind::escape};
        si.suspend();
        return {Continuation::Kind::await_input};
    }

    // There is no ⎕EA or ⎕EC, and only a function can be suspended.
    [[nodiscard]] bool admits(const Frame& frame) const override {
        return !frame.is_guard() && (!frame.suspended || frame.kind == Frame::Kind::function);
    }
};

}  // namespace

const ErrorHandling& traps() {
    static const Traps handling;
    return handling;
}

}  // namespace interp::cdc
