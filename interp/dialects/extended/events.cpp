// Error processing in the later dialects: ⎕EA and ⎕EC, the execution properties, and suspensions that
// can be resumed.
#include "interp/dialects/extended/events.hpp"

#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/runtime/session.hpp"

namespace interp {
namespace {

constexpr std::int32_t resource_error = 1;

std::optional<EventType> event_by_cause(Cause cause) {
    switch (cause) {
    case Cause::interface_quota: return EventType{1, 6};
    case Cause::interface_capacity: return EventType{1, 7};
    case Cause::rank: return EventType{1, 8};
    case Cause::depth: return EventType{1, 10};
    case Cause::omitted: return EventType{2, 1};
    case Cause::name_class: return EventType{2, 3};
    case Cause::context: return EventType{2, 4};
    case Cause::no_result: return EventType{3, 2};
    case Cause::precision: return EventType{4, 1};
    case Cause::origin: return EventType{4, 2};
    case Cause::tolerance: return EventType{4, 3};
    case Cause::format_control: return EventType{4, 4};
    case Cause::random_link: return EventType{4, 5};
    case Cause::prompt_replacement: return EventType{4, 7};
    case Cause::valence: return EventType{5, 1};
    case Cause::length: return EventType{5, 3};
    case Cause::axis: return EventType{5, 6};
    default: return std::nullopt;
    }
}

EventType event_by_fault(Fault fault) {
    switch (fault) {
    case Fault::interrupt: return {1, 1};
    case Fault::ws_full: return {1, 3};
    case Fault::limit: return {1, 13};
    case Fault::syntax: return {2, 2};
    case Fault::locked_object: return {2, 3};
    case Fault::value: return {3, 1};
    case Fault::rank: return {5, 2};
    case Fault::length: return {5, 3};
    case Fault::domain: return {5, 4};
    case Fault::index: return {5, 5};
    default: return {0, 1};
    }
}

Value type_vector(Space& space, EventType type) {
    return number_vector(space, {static_cast<double>(type[0]), static_cast<double>(type[1])});
}

/// With no room even for this, there is no value, and the error is still shown.
Value event_note(Workspace& workspace, const Error& error, const std::vector<Text>& report) {
    Space& space = workspace.space();
    const Overdraft overdraft(space);
    try {
        return vector_of(space, std::array{type_vector(space, event_type(error, workspace.rules())),
                                           text_matrix(space, report)});
    } catch (const Error&) {
        return {};
    }
}

Value part_of_event(Workspace& workspace, std::size_t part) {
    const Frame* frame = frame_with_event(workspace.state_indicator());
    return frame == nullptr || View(frame->note).count() != 2
               ? Value()
               : item_at(workspace.space(), View(frame->note), part);
}

/// The depth at which the first frame since the latest typed line that has the property is on top, or 0.
std::size_t depth_of_property(const StateIndicator& si, Property property, std::size_t above) {
    for (std::size_t i = above; i < si.depth(); ++i)
        if (si.frames()[i].function->has(property)) return i + 1;
    return 0;
}

}  // namespace

EventType event_type(const Error& error, const Rules& rules) {
    if (error.cause() == Cause::simulated) return error.event();
    if (error.cause() == Cause::valence && rules.ambivalent) return event_by_fault(Fault::domain);
    return event_by_cause(error.cause()).value_or(event_by_fault(error.fault()));
}

Frame* frame_with_event(StateIndicator& si) {
    for (std::size_t depth = si.depth(); depth > 0; --depth)
        if (Frame& frame = si.frame(depth - 1); !frame.is_guard() && !frame.note.is_none()) return &frame;
    return nullptr;
}

Value event_type_value(Workspace& workspace) {
    Value type = part_of_event(workspace, 0);
    return type.is_none() ? type_vector(workspace.space(), {}) : type;
}

Value event_message_value(Workspace& workspace) {
    Value message = part_of_event(workspace, 1);
    return message.is_none() ? text_matrix(workspace.space(), std::vector<Text>(3)) : message;
}

/// ⎕ES signals its event where the function that it is in was called.
void Executor::leave_signaller() {
    while (si_.top().kind == Frame::Kind::execute || si_.top().kind == Frame::Kind::operation) si_.pop();
    if (si_.top().kind == Frame::Kind::function) si_.pop();
}

/// Pops the frames that cannot be suspended, down to `floor` at most. An executed statement or a segment
/// that was on top is shown before the line that it was called from.
std::vector<Text> Executor::unwind(const Error& error, std::size_t floor) {
    if (const std::size_t depth = depth_of_property(si_, Property::unsuspendable, floor); depth > 0)
        si_.pop_to(depth - 1);
    while (si_.top().kind == Frame::Kind::operation) si_.pop();
    Location where = si_.top().location();
    where.hidden |= si_.top().kind == Frame::Kind::function && si_.inherits(Property::hidden);
    std::vector<Text> report = workspace_.dialect().report(error, where);
    if (si_.depth() <= floor || !si_.top().passes_errors_on()) return report;
    while (si_.depth() > floor && si_.top().passes_errors_on()) si_.pop();
    const std::vector<Text> outer = workspace_.dialect().report(error, si_.top().location());
    report.insert(report.end(), outer.begin() + 1, outer.end());
    return report;
}

Executor::Next Executor::take_guard(const Error& error, std::size_t depth) {
    // A guard can catch every interrupt, but it cannot keep the operator out.
    session_.host().attention.poll_supervisor();
    const std::vector<Text> report = unwind(error, depth);
    si_.pop_to(depth);
    const Value alternate = si_.top().note;
    const bool controlled = si_.top().kind == Frame::Kind::controlled;
    si_.pop();
    const Value note = event_note(workspace_, error, report);
    if (controlled) {
        require(!note.is_none(), Fault::ws_full);
        const View event(note);
        return deliver(vector_of(cx_.space(), std::array{Value::integer(0), item_at(cx_.space(), event, 0),
                                                         item_at(cx_.space(), event, 1)}));
    }
    std::size_t owner = si_.depth();
    while (si_.frame(owner - 1).is_guard() || si_.frame(owner - 1).kind == Frame::Kind::operation) --owner;
    si_.frame(owner - 1).note = note;
    return push_statement(text_of(cx_.space(), alternate), Frame::Kind::execute);
}

Executor::Next Executor::process_event(Error error) {
    if (error.cause() == Cause::simulated) leave_signaller();
    const std::size_t typed_line = si_.depth_of_last_suspension();
    if (event_type(error, workspace_.rules())[0] != resource_error &&
        depth_of_property(si_, Property::converts_errors, typed_line) > 0)
        error = Error(Fault::domain);
    if (const std::size_t depth = si_.depth_of_guard(); depth > 0) return take_guard(error, depth);

    // An error in the reply to ⎕ only has the reply asked for again.
    std::size_t floor = si_.depth();
    while (floor > typed_line + 1 && si_.frames()[floor - 1].kind != Frame::Kind::quad) --floor;
    const std::vector<Text> report = unwind(error, floor);
    if (!workspace_.sealed()) session_.report(report);
    Frame& frame = si_.top();
    if (error.fault() == Fault::ws_full) si_.forget_line();
    // Typed lines that pile up in a full workspace would leave no room to type the remedy.
    const bool kept = frame.kind == Frame::Kind::function ||
                      (frame.kind == Frame::Kind::immediate && workspace_.rules().suspends_typed_lines &&
                       cx_.space().available() > 0);
    if (!kept) {
        si_.pop();
        return nullptr;
    }
    frame.suspended = true;
    frame.note = event_note(workspace_, error, report);
    return nullptr;
}

// ⎕EC: the return code, ⎕ET and the result.
Executor::Next Executor::finish_controlled(Ending ending, bool quiet, const Value& value) {
    if (ending == Ending::branch) branch_target(value);
    si_.pop();
    const int with_value = ending == Ending::branch ? 4 : quiet ? 2 : 1;
    const int code = ending == Ending::escape ? 5 : value.is_none() ? 3 : with_value;
    Space& space = cx_.space();
    const Value result = value.is_none() ? NewArray(space, Type::bit, Shape{0, 0}).finish() : value;
    return deliver(vector_of(space, std::array{Value::integer(code), type_vector(space, {}), result}));
}

// →⍳0. If the values that the instruction needs are gone, or its names have changed, the statement is
// begun again.
Executor::Next Executor::resume_statement() {
    Frame& frame = si_.top();
    frame.suspended = false;
    const Instruction* at = frame.at;
    const bool intact = at != nullptr && std::less<>()(frame.code->instructions.data(), at) &&
                        !std::less<>()(&frame.code->instructions.back(), at) &&
                        si_.values_of(si_.depth() - 1).size() == at[-1].depth + std::size_t{1} &&
                        workspace_.code_for(*frame.function, frame.line) == frame.code;
    if (intact) {
        frame.at_operand = false;
        return at;
    }
    if (frame.kind == Frame::Kind::function && frame.line == 0) return leave_function();
    const std::size_t column = frame.column();
    si_.forget_line();
    return begin_statement(column);
}

}  // namespace interp
