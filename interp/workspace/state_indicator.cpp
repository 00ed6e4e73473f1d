// Pushes, pops and searches frames, hides and restores locals, and decides what a changed function damages.
#include "interp/workspace/state_indicator.hpp"

namespace interp {
namespace {

bool same_locals(const Function& a, const Function& b) {
    return a.header() == b.header() && a.locals().all == b.locals().all;
}

/// How many values an instruction that applies a function takes from the stack; 0 for any other.
std::size_t values_applied(const Instruction& in) {
    if (in.op == Op::apply) return in.count + std::size_t{1};
    if (is_arithmetic(in.op) || in.op == Op::dyadic || in.op == Op::append)
        return in.operand != nullptr ? 1 : 2;
    return in.op == Op::monadic || in.op == Op::size || in.op == Op::scalar_monadic ? 1 : 0;
}

}  // namespace

Text Frame::place() const {
    return function->header().name + U'[' + characters::from_ascii(std::to_string(line)) + U']';
}

Location Frame::location() const {
    return {kind == Kind::function ? place() : Text(), function->line(line).text, column(),
            at_operand ? std::optional<std::size_t>(at->column) : std::nullopt, function->locked()};
}

std::span<const Value> StateIndicator::values_of(std::size_t frame) const {
    const std::size_t end = frame + 1 < depth() ? frames_[frame + 1].first_value : values_.size();
    return std::span(values_).first(end).subspan(frames_[frame].first_value);
}

std::span<const Shadow> StateIndicator::shadows_of(std::size_t frame) const {
    return std::span(shadows_).subspan(frames_[frame].first_shadow,
                                       frames_[frame].function->locals().all.size());
}

bool StateIndicator::has_arguments(std::size_t frame) const {
    const Instruction* at = frames_[frame].at;
    return at != nullptr && !frames_[frame].at_operand && values_applied(*at) > 0 &&
           values_of(frame).size() == at->depth + values_applied(*at);
}

void StateIndicator::push(FunctionPtr function, Frame::Kind kind) {
    space_.charge(words_for_frame(*function));
    const Locals& locals = function->locals();
    frames_.push_back({.function = std::move(function),
                       .first_value = values_.size(),
                       .first_shadow = shadows_.size(),
                       .kind = kind});
    for (Symbol* symbol : locals.all) {
        if (symbol->function) symbols_.functions_changed();
        shadows_.push_back({symbol, std::exchange<Binding>(*symbol, {})});
    }
    for (const auto& [symbol, line] : locals.labels) {
        symbol->value = Value::integer(line);
        symbol->locked = true;
    }
}

void StateIndicator::pop() {
    const Frame& frame = top();
    for (; shadows_.size() > frame.first_shadow; shadows_.pop_back()) {
        auto& [symbol, hidden] = shadows_.back();
        if (symbol->function || hidden.function) symbols_.functions_changed();
        static_cast<Binding&>(*symbol) = std::move(hidden);
    }
    while (values_.size() > frame.first_value) values_.pop_back();
    space_.refund(words_for_frame(*frame.function));
    frames_.pop_back();
}

void StateIndicator::pop_to(std::size_t depth) {
    while (frames_.size() > depth) pop();
}

void StateIndicator::forget_line() {
    Frame& frame = top();
    frame.stopped_at = frame.column();
    frame.at = nullptr;
    frame.at_operand = false;
    frame.new_left = {};
    values_.resize(frame.first_value);
}

void StateIndicator::suspend() {
    forget_line();
    top().suspended = true;
}

void StateIndicator::collapse() {
    while (!empty() && top().suspended && top().damaged) pop_to(depth_of_last_suspension());
}

std::size_t StateIndicator::depth_of_last_suspension() const {
    std::size_t depth = frames_.size();
    while (depth > 0 && frames_[depth - 1].kind != Frame::Kind::immediate) --depth;
    return depth > 0 ? depth - 1 : 0;
}

std::size_t StateIndicator::depth_of_trap() const {
    std::size_t depth = frames_.size();
    while (depth > 0 && (!frames_[depth - 1].trap || frames_[depth - 1].damaged)) --depth;
    return depth;
}

std::size_t StateIndicator::depth_of_guard() const {
    for (std::size_t depth = frames_.size(); depth > 0 && frames_[depth - 1].kind != Frame::Kind::immediate;
         --depth)
        if (frames_[depth - 1].is_guard()) return depth;
    return 0;
}

bool StateIndicator::inherits(Property property) const { return !empty() && inherits(property, depth() - 1); }

bool StateIndicator::inherits(Property property, std::size_t frame) const {
    while (frame > 0 && !frames_[frame].function->has(property) &&
           frames_[frame].kind != Frame::Kind::immediate)
        --frame;
    return frames_[frame].function->has(property);
}

Frame* StateIndicator::running_function() {
    auto frame = frames_.rbegin();
    while (frame != frames_.rend() && frame->kind == Frame::Kind::execute) ++frame;
    return frame != frames_.rend() && frame->kind == Frame::Kind::function ? &*frame : nullptr;
}

bool StateIndicator::running_function_damaged() {
    const Frame* frame = running_function();
    return frame != nullptr && frame->damaged;
}

Binding& StateIndicator::global(Symbol& symbol) {
    const auto first = std::ranges::find(shadows_, &symbol, &Shadow::symbol);
    return first == shadows_.end() ? symbol : first->hidden;
}

std::unordered_map<const Symbol*, const Binding*> StateIndicator::hidden_above(std::size_t depth) const {
    std::unordered_map<const Symbol*, const Binding*> meanings;
    if (depth >= frames_.size()) return meanings;
    for (const auto& [symbol, hidden] : std::span(shadows_).subspan(frames_[depth].first_shadow))
        meanings.emplace(symbol, &hidden);
    return meanings;
}

// Appendix A, "SI DAMAGE": only a function that is suspended, just once, and keeps its locals can go on.
bool StateIndicator::replace(const FunctionPtr& old_function, const FunctionPtr& new_function) {
    std::vector<std::size_t> halted;
    for (std::size_t i = 0; i < depth(); ++i)
        if (frames_[i].function == old_function && !frames_[i].damaged) halted.push_back(i);
    if (halted.size() == 1 && frames_[halted[0]].suspended && same_locals(*old_function, *new_function)) {
        Frame& frame = frames_[halted[0]];
        frame.function = new_function;
        frame.move_to(std::min(frame.line, new_function->last_line()));
        relabel(halted[0]);
        return false;
    }
    for (const std::size_t i : halted) frames_[i].damaged = true;
    return !halted.empty();
}

// APL2's "SI WARNING": a line that has not changed goes on, and one that has can only be restarted.
bool StateIndicator::revise(const FunctionPtr& old_function, const FunctionPtr& new_function) {
    bool warning = false;
    for (std::size_t i = 0; i < depth(); ++i) {
        Frame& frame = frames_[i];
        if (frame.function != old_function || frame.damaged) continue;
        const bool same_line = frame.line <= new_function->last_line() &&
                               old_function->line(frame.line).text == new_function->line(frame.line).text;
        frame.damaged = !same_locals(*old_function, *new_function) || (!same_line && !frame.suspended);
        warning |= frame.damaged || !same_line;
        if (frame.damaged) continue;
        frame.function = new_function;
        relabel(i);
        if (same_line) new_function->line(frame.line).code = old_function->line(frame.line).code;
        if (!same_line) frame.move_to(std::min(frame.line, new_function->last_line()));
        frame.revised |= !same_line;
    }
    return warning;
}

void StateIndicator::relabel(std::size_t frame) {
    const std::span later =
        std::span(shadows_).subspan(frames_[frame].first_shadow + shadows_of(frame).size());
    for (const auto& [symbol, line] : frames_[frame].function->locals().labels) {
        // If a later frame has made the name local again, the label's value is in that frame's shadow.
        const auto hiding = std::ranges::find(later, symbol, &Shadow::symbol);
        Binding& label = hiding == later.end() ? *symbol : hiding->hidden;
        if (label.locked) label.value = Value::integer(line);
    }
}

}  // namespace interp
