// What follows an error in APL2 and Rationalized APL. It goes to the latest ⎕EA or ⎕EC, which we call a
// guard. If there is none, it is shown, and the statement is suspended with the values that it has computed,
// so that →⍳0 can resume it. The execution properties of the functions on the way can hide or change it.
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/events.hpp"
#include "interp/dialects/extended/rules.hpp"
#include "interp/runtime/session.hpp"

namespace interp::extended {
namespace {

/// The first number of ⎕ET for an interrupt, WS FULL or a system limit.
constexpr std::int32_t resource_error = 1;

/// The value for `Frame::event`: ⎕ET and ⎕EM as two items. If there is no room even for that, it gives no
/// value, so that the error can still be shown.
Value event_value(Space& space, EventType type, const std::vector<Text>& report) {
    const Overdraft overdraft(space);
    try {
        return vector_of(space, std::array{type_vector(space, type), text_matrix(space, report)});
    } catch (const Error&) {
        return {};
    }
}

/// The depth at which the oldest function above `floor` that has the property is on top; 0 if there is none.
std::size_t depth_of_property(const StateIndicator& si, Property property, std::size_t floor) {
    for (std::size_t i = floor; i < si.depth(); ++i)
        if (si.frames()[i].function->has(property)) return i + 1;
    return 0;
}

/// ⎕ES signals its event not in its own function, but where that was called.
void leave_signaller(StateIndicator& si) {
    while (si.top().kind == Frame::Kind::execute || si.top().kind == Frame::Kind::operation) si.pop();
    if (si.top().kind == Frame::Kind::function) si.pop();
}

struct Unwound {
    /// The innermost statement that may be shown.
    Location where;
    std::vector<Text> report;
};

/// Pops the frames that cannot be suspended, down to `floor` at most. If the error was in an executed
/// statement or a direct definition, the report shows that, and then the line that it was called from.
Unwound unwind(Workspace& workspace, const Error& error, std::size_t floor) {
    StateIndicator& si = workspace.state_indicator();
    if (const std::size_t depth = depth_of_property(si, Property::unsuspendable, floor); depth > 0)
        si.pop_to(depth - 1);
    while (si.top().kind == Frame::Kind::operation) si.pop();
    Location where = si.top().location();
    where.hidden |= si.top().kind == Frame::Kind::function && si.inherits(Property::hidden);
    std::vector<Text> report = workspace.dialect().report(error, where);
    if (si.depth() > floor && si.top().passes_errors_on()) {
        while (si.depth() > floor && si.top().passes_errors_on()) si.pop();
        const std::vector<Text> outer = workspace.dialect().report(error, si.top().location());
        report.insert(report.end(), outer.begin() + 1, outer.end());
    }
    return {std::move(where), std::move(report)};
}

}  // namespace

EventType EventHandling::type_of(const Error& error) const {
    return error.cause() == Cause::valence ? missing_valence_ : event_type(error);
}

Continuation EventHandling::take_guard(Session& session, const Error& error, std::size_t depth) const {
    // A guard can catch every interrupt, but it must not keep the machine's operator from stopping the job.
    session.host().attention.poll_supervisor();
    Space& space = session.workspace().space();
    StateIndicator& si = session.workspace().state_indicator();
    const std::vector<Text> report = unwind(session.workspace(), error, depth).report;
    si.pop_to(depth);
    const Value alternate = si.top().alternate;
    const bool controlled = si.top().kind == Frame::Kind::controlled;
    si.pop();
    const Value event = event_value(space, type_of(error), report);
    if (controlled) {
        require(!event.is_none(), Fault::ws_full);
        const View parts(event);
        return {Continuation::Kind::deliver,
                vector_of(space,
                          std::array{Value::integer(0), item_at(space, parts, 0), item_at(space, parts, 1)})};
    }
    // The alternate, ⎕EA's left argument, finds ⎕ET and ⎕EM in the frame of the line that called ⎕EA.
    std::size_t owner = si.depth();
    while (si.frame(owner - 1).is_guard() || si.frame(owner - 1).kind == Frame::Kind::operation) --owner;
    si.frame(owner - 1).event = event;
    return {Continuation::Kind::execute, alternate};
}

Continuation EventHandling::handle(Session& session, const Error& raised) const {
    Workspace& workspace = session.workspace();
    StateIndicator& si = workspace.state_indicator();
    if (raised.cause() == Cause::simulated) leave_signaller(si);
    const std::size_t typed_line = si.depth_of_last_suspension();
    const bool converted = type_of(raised)[0] != resource_error &&
                           depth_of_property(si, Property::converts_errors, typed_line) > 0;
    const Error error = converted ? Error(Fault::domain) : raised;
    if (const std::size_t depth = si.depth_of_guard(); depth > 0) return take_guard(session, error, depth);

    // An error in the reply to ⎕ unwinds no further than that reply, which is then asked for again.
    std::size_t floor = si.depth();
    while (floor > typed_line + 1 && si.frames()[floor - 1].kind != Frame::Kind::quad) --floor;
    const auto [where, report] = unwind(workspace, error, floor);
    if (!workspace.sealed()) session.reporter().report_as({error, where}, report);

    Frame& frame = si.top();
    if (error.fault() == Fault::ws_full) si.forget_line();
    // Typed lines that pile up in a full workspace would leave no room to type the remedy.
    const bool kept = frame.kind == Frame::Kind::function ||
                      (frame.kind == Frame::Kind::immediate && failed_line_ == FailedLine::suspended &&
                       workspace.space().available() > 0);
    if (kept) {
        frame.suspended = true;
        frame.event = event_value(workspace.space(), type_of(error), report);
    } else {
        si.pop();
    }
    return {Continuation::Kind::await_input};
}

// ⎕EC gives a return code, ⎕ET and the result. The code is 1 for a value that would be printed, 2 for one
// that would not, 3 for no value, 4 for a branch and 5 for a lone →.
Value EventHandling::controlled_result(Workspace& workspace, Ending ending, bool quiet,
                                       const Value& value) const {
    const int with_value = ending == Ending::branch ? 4 : quiet ? 2 : 1;
    const int code = ending == Ending::escape ? 5 : value.is_none() ? 3 : with_value;
    Space& space = workspace.space();
    const Value result = value.is_none() ? NewArray(space, Type::bit, Shape{0, 0}).finish() : value;
    return vector_of(space, std::array{Value::integer(code), type_vector(space, {}), result});
}

}  // namespace interp::extended
