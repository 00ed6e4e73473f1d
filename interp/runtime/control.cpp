// The part of the executor that moves between lines and frames: calls, branches and the ends of statements
// (sections 2 and 3), with section 8's stop, trace and timing controls.
#include "interp/array/conversions.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/error_handling.hpp"

namespace interp {

[[gnu::always_inline]] inline Executor::Next Executor::begin_line(std::size_t line) {
    Frame& frame = si_.top();
    frame.move_to(line);
    if (frame.function->has_controls()) [[unlikely]]
        frame.line_began = session_.host().meter.usage().processor;
    frame.code = workspace_.code_for(*frame.function, line);
    return frame.code->instructions.data();
}

/// Begins the line on top at the statement, among those that diamonds separate, in which `column` lies.
Executor::Next Executor::begin_statement(std::size_t column) {
    Next first = begin_line(si_.top().line);
    for (const Instruction& end : si_.top().code->instructions)
        if (end.more && end.op != Op::watch && end.operand_column < column) first = &end + 1;
    return first;
}

// The statement that has ended may have changed the kinds of the names in the next, which must then be
// compiled again.
Executor::Next Executor::next_statement(const Instruction& end) {
    if (si_.top().code->epoch == workspace_.symbols().epoch()) return &end + 1;
    return begin_statement(end.operand_column + std::size_t{1});
}

Executor::Next Executor::push_statement(TextView statement, Frame::Kind kind, Purpose purpose) {
    // A typed line must be able to start in a full workspace, since only a typed line can empty it.
    std::optional<Overdraft> overdraft;
    if (kind != Frame::Kind::execute) overdraft.emplace(cx_.space(), 2 * Overdraft::little);
    const Frame& frame = workspace_.push_statement(statement, kind);
    if (purpose == Purpose::explanation) frame.function->explain();
    // Appendix A's remedies for WS FULL have constants, which are made as the line is compiled. Less is lent
    // for those, since an assignment could keep them.
    if (overdraft) overdraft.emplace(cx_.space(), Overdraft::little / 2);
    return begin_line(0);
}

/// For the statement that a system function, such as ⎕EA, has put on the state indicator.
Executor::Next Executor::begin_pushed_statement() { return begin_line(0); }

Executor::Next Executor::execute() {
    const Text statement = text_of(cx_.space(), pop());
    cx_.poll();
    return push_statement(statement, Frame::Kind::execute);
}

Executor::Next Executor::call(const Instruction& in) {
    FunctionPtr function = in.symbol->function;
    require(function != nullptr, Fault::value);
    const Locals& locals = function->locals();
    if ((in.count == 0) != (locals.right == nullptr) || (in.count == 2 && locals.left == nullptr))
        [[unlikely]]
        return call_stand_in(in);
    Value left = in.count == 2 ? pop() : Value();
    Value right = in.count > 0 ? pop() : Value();
    si_.push(std::move(function), Frame::Kind::function);
    if (locals.left != nullptr) locals.left->value = std::move(left);
    if (locals.right != nullptr) locals.right->value = std::move(right);
    // Section 8, "Trap set": the first line may set a trap before an interrupt is noticed.
    return go_to(1, false);
}

/// A call whose arguments do not fit the header. That is an error unless the function is a stand-in, which
/// has no header; what it carries is then applied.
Executor::Next Executor::call_stand_in(const Instruction& in) {
    const FunctionPtr& function = in.symbol->function;
    require(function->is_stand_in() && function->kind() == NameKind::function && in.count > 0, Fault::syntax,
            Cause::valence);
    stack_.insert(stack_.end() - (in.count - 1), function->stands_for());
    return apply(in);
}

Executor::Next Executor::go_to(std::size_t line, bool interruptible) {
    Frame& frame = si_.top();
    const Function& function = *frame.function;
    if (line > function.last_line()) line = 0;
    if (function.has_controls() && function.line(line).stop && flow_.obeys_stop(si_)) [[unlikely]] {
        frame.move_to(line);
        return stop();
    }
    if (line == 0) return leave_function();
    const Next first = begin_line(line);
    if (interruptible) cx_.poll();
    return first;
}

Executor::Next Executor::leave_function() {
    Frame& frame = si_.top();
    Symbol* const result_variable = frame.function->locals().result;
    if (frame.function->has_controls() && frame.function->line(0).trace) [[unlikely]] {
        frame.move_to(0);
        trace(result_variable != nullptr ? result_variable->value : Value(), Ending::show);
    }
    Value result = result_variable != nullptr ? std::move(result_variable->value) : Value();
    si_.pop();
    if (!si_.top().damaged) cx_.poll();
    return deliver(std::move(result));
}

Executor::Next Executor::deliver(Value result) {
    const Frame& frame = si_.top();
    if (frame.damaged || frame.kind == Frame::Kind::operation) [[unlikely]]
        return frame.damaged ? abandon_damaged() : proceed(Step::done(std::move(result)));
    require(!result.is_none() || !frame.at->needs_result, Fault::value, Cause::no_result);
    stack_.push_back(std::move(result));
    return frame.at + 1;
}

Executor::Next Executor::branch(const Value& target) {
    if (target.is_number() && target.as_number() >= 0 && target.as_number() < 0x1p31) [[likely]] {
        const auto line = static_cast<std::int32_t>(target.as_number());
        if (line == target.as_number()) return go_to(static_cast<std::size_t>(line), true);
    }
    return go_to(branch_target(workspace_, target).value_or(si_.top().line + 1), true);
}

/// Ends a statement: prints its value if that is due, and goes on as its kind of frame requires.
Executor::Next Executor::finish(const Instruction& in) {
    const Frame& frame = si_.top();
    const Frame::Kind kind = frame.kind;
    Value value = pop();
    if (frame.function->is_direct()) return finish_segment(in, std::move(value));
    const bool quiet = in.ending == Ending::executed ? executed_quietly_ : in.ending != Ending::show;
    const bool shown = !quiet && in.count == 0 && !value.is_none();
    if (kind == Frame::Kind::function) return finish_function_line(in, value, shown);
    const bool goes_on = in.more && in.ending != Ending::escape &&
                         (in.ending != Ending::branch || !branch_target(workspace_, value));
    if (shown && (goes_on || kind == Frame::Kind::immediate || value.is_held())) session_.print(value);
    // A statement whose value is a function can print it, but cannot pass it on as a result.
    if (value.is_held()) value = Value();
    if (goes_on) return next_statement(in);
    if (kind == Frame::Kind::immediate) return finish_immediate(in.ending, value);
    if (kind == Frame::Kind::quad) return finish_quad(in, std::move(value));
    if (kind == Frame::Kind::controlled) return finish_controlled(in.ending, quiet, value);
    return finish_executed(in.ending, quiet, std::move(value));
}

Executor::Next Executor::finish_executed(Ending ending, bool quiet, Value value) {
    executed_quietly_ = quiet;
    if (ending == Ending::branch || ending == Ending::escape)
        return carry_out(flow_.executed_branch(workspace_, ending, std::move(value)));
    si_.pop();
    return deliver(std::move(value));
}

Executor::Next Executor::finish_controlled(Ending ending, bool quiet, const Value& value) {
    // ⎕EC does not take a branch, but a target that is no line number must still fail inside its frame.
    if (ending == Ending::branch) branch_target(workspace_, value);
    si_.pop();
    return deliver(workspace_.dialect().error_handling().controlled_result(workspace_, ending, quiet, value));
}

Executor::Next Executor::finish_function_line(const Instruction& in, const Value& value, bool shown) {
    const Frame& frame = si_.top();
    const bool branch = in.ending == Ending::branch;
    const std::optional<std::size_t> target = branch ? branch_target(workspace_, value) : std::nullopt;
    if (frame.function->line(frame.line).trace && flow_.obeys_trace(si_))
        trace(in.count == 0 || branch ? value : Value(), in.ending);
    else if (shown)
        session_.print(value);
    if (in.more && !target && in.ending != Ending::escape) return next_statement(in);
    time_line();
    return in.ending == Ending::escape ? escape() : go_to(target.value_or(frame.line + 1), true);
}

// Section 2, "State indicator": a branch restarts the most recent suspended function.
Executor::Next Executor::finish_immediate(Ending ending, const Value& value) {
    const std::optional<std::size_t> target =
        ending == Ending::branch ? branch_target(workspace_, value) : std::nullopt;
    drop_line();
    if (si_.empty()) return nullptr;
    if (ending == Ending::escape) return escape();
    if (target) return restart(target);
    return ending == Ending::branch ? carry_out(flow_.typed_empty_branch()) : nullptr;
}

Executor::Next Executor::drop_line() {
    si_.pop();
    if (restarted_) si_.collapse();
    return nullptr;
}

/// Goes on with the suspended frame on top, at `line`. With no line, the suspended statement is resumed.
Executor::Next Executor::restart(std::optional<std::size_t> line) {
    Frame& frame = si_.top();
    if (frame.damaged) return abandon_damaged();
    if (line && frame.kind != Frame::Kind::function) return escape();
    if (!line && frame.revised) {
        session_.reporter().report(Error(Fault::si_damage));
        return nullptr;
    }
    frame.revised = false;
    restarted_ = true;
    if (!line) return resume_statement();
    frame.suspended = false;
    si_.forget_line();
    // A stop control does not hold up the line at which execution is restarted.
    return *line == 0 || *line > frame.function->last_line() ? leave_function() : begin_line(*line);
}

// →⍳0 takes up a statement at the instruction that failed. If the values that the instruction needs are gone,
// or the line has been compiled again, the statement is begun again instead.
Executor::Next Executor::resume_statement() {
    Frame& frame = si_.top();
    frame.suspended = false;
    const Instruction* at = frame.at;
    const bool intact = at != nullptr && std::less<>()(frame.code->instructions.data(), at) &&
                        !std::less<>()(&frame.code->instructions.back(), at) &&
                        (si_.values_of(si_.depth() - 1).size() == at[-1].depth + std::size_t{1} ||
                         si_.has_arguments(si_.depth() - 1)) &&
                        workspace_.code_for(*frame.function, frame.line) == frame.code;
    if (intact) {
        frame.at_operand = false;
        return frame.new_left.is_none() ? at : apply_new_left();
    }
    if (frame.kind == Frame::Kind::function && frame.line == 0) return leave_function();
    const std::size_t column = frame.column();
    si_.forget_line();
    return begin_statement(column);
}

// Section 3, "Quad and quote-quad".
Executor::Next Executor::finish_quad(const Instruction& in, Value value) {
    if (in.ending == Ending::escape) return escape();
    require(!value.is_none() || in.ending == Ending::nothing, Fault::value);
    si_.pop();
    return value.is_none() ? nullptr : deliver(std::move(value));
}

Executor::Next Executor::escape() {
    const std::size_t typed_line = si_.depth_of_last_suspension();
    for (std::size_t depth = si_.depth(); depth > typed_line; --depth) {
        if (si_.frames()[depth - 1].kind != Frame::Kind::controlled) continue;
        si_.pop_to(depth);
        return finish_controlled(Ending::escape, true, {});
    }
    si_.pop_to(typed_line);
    si_.collapse();
    return nullptr;
}

Executor::Next Executor::abandon_damaged() {
    flow_.announce_damage(session_);
    return escape();
}

Executor::Next Executor::stop() {
    si_.suspend();
    session_.printer().print_line(flow_.stop_message(si_.top().place()));
    return nullptr;
}

void Executor::trace(const Value& value, Ending ending) {
    Printer& printer = session_.printer();
    printer.start_line();
    printer.write(si_.top().place());
    if (!value.is_none()) {
        if (View(value).rank() > 1)
            printer.end_line();
        else
            printer.write(flow_.trace_separator(ending));
        session_.display(value);
    }
    printer.end_line();
}

void Executor::time_line() {
    const Frame& frame = si_.top();
    Line& line = frame.function->line(frame.line);
    if (line.timed && frame.line_began >= 0)
        line.milliseconds += session_.host().meter.usage().processor - frame.line_began;
}

}  // namespace interp
