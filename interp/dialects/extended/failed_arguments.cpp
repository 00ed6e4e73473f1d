// ⎕L and ⎕R, which the summary lacks: the arguments of the primitive or derived function at which the latest
// suspension stopped. They are still among the values of its frame, and →⍳0 goes on with whatever is there.
#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {
namespace {

/// The index of the latest suspended frame, if that stopped in applying a function.
std::optional<std::size_t> failed_frame(const StateIndicator& si) {
    for (std::size_t index = si.depth(); index-- > 0;)
        if (si.frames()[index].suspended) {
            const bool shown = si.has_arguments(index) && !si.inherits(Property::hidden, index);
            return shown ? std::optional(index) : std::nullopt;
        }
    return std::nullopt;
}

/// The arguments, with any function between them. The right one comes first.
std::span<Value> arguments_of(StateIndicator& si, std::size_t index) {
    const Frame& frame = si.frames()[index];
    return std::span(si.values())
        .subspan(frame.first_value, si.values_of(index).size())
        .subspan(frame.at->depth);
}

/// Null if the function was monadic, or its instruction holds the left argument.
Value* stacked_left(StateIndicator& si, std::size_t index) {
    const std::span<Value> arguments = arguments_of(si, index);
    return arguments.size() > 1 && !arguments.back().is_held() ? &arguments.back() : nullptr;
}

/// The constant or variable that the instruction holds, which a later frame may have made local.
Value held_left(const StateIndicator& si, std::size_t index) {
    const Frame& frame = si.frames()[index];
    if (!frame.new_left.is_none() || frame.at->operand == nullptr) return frame.new_left;
    for (const auto& [symbol, hidden] : si.hidden_above(index + 1))
        if (&symbol->value == frame.at->operand) return hidden->value;
    return *frame.at->operand;
}

}  // namespace

Value failed_left_argument(Session& session) {
    StateIndicator& si = session.workspace().state_indicator();
    const std::optional<std::size_t> index = failed_frame(si);
    if (!index) return {};
    const Value* left = stacked_left(si, *index);
    return left != nullptr ? *left : held_left(si, *index);
}

Value failed_right_argument(Session& session) {
    StateIndicator& si = session.workspace().state_indicator();
    const std::optional<std::size_t> index = failed_frame(si);
    return index ? arguments_of(si, *index).front() : Value();
}

void replace_left_argument(Session& session, const Value& b) {
    StateIndicator& si = session.workspace().state_indicator();
    const std::optional<std::size_t> index = failed_frame(si);
    if (!index) return;
    if (Value* left = stacked_left(si, *index))
        *left = b;
    else if (Frame& frame = si.frame(*index); frame.at->operand != nullptr)
        frame.new_left = b;
}

void replace_right_argument(Session& session, const Value& b) {
    StateIndicator& si = session.workspace().state_indicator();
    if (const std::optional<std::size_t> index = failed_frame(si)) arguments_of(si, *index).front() = b;
}

}  // namespace interp::extended
