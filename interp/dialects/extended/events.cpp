// The event type of each error, and the reading of ⎕ET and ⎕EM from the state indicator.
#include "interp/dialects/extended/events.hpp"

#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"

namespace interp::extended {
namespace {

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

Value part_of_event(Workspace& workspace, std::size_t part) {
    const Frame* frame = frame_with_event(workspace.state_indicator());
    return frame == nullptr || View(frame->event).count() != 2
               ? Value()
               : item_at(workspace.space(), View(frame->event), part);
}

}  // namespace

EventType event_type(const Error& error) {
    if (error.cause() == Cause::simulated) return error.event();
    return event_by_cause(error.cause()).value_or(event_by_fault(error.fault()));
}

Value type_vector(Space& space, EventType type) {
    return number_vector(space, {static_cast<double>(type[0]), static_cast<double>(type[1])});
}

Frame* frame_with_event(StateIndicator& si) {
    for (std::size_t depth = si.depth(); depth > 0; --depth)
        if (Frame& frame = si.frame(depth - 1); !frame.event.is_none()) return &frame;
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

}  // namespace interp::extended
