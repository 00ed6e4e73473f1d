// Calls, branches and the ends of statements (sections 2 and 3), with section 8's stop, trace and
// timing controls.
#include "interp/array/conversions.hpp"
#include "interp/exec/executor.hpp"
#include "interp/session/session.hpp"

namespace interp {

[[gnu::always_inline]] inline Executor::Next Executor::begin_line(std::size_t line) {
    Frame& frame = si_.top();
    frame.move_to(line);
    if (frame.function->has_controls()) [[unlikely]]
        frame.line_began = session_.host().meter.usage().processor;
    frame.code = workspace_.code_for(*frame.function, line);
    return frame.code->instructions.data();
}

Executor::Next Executor::push_statement(TextView statement, Frame::Kind kind) {
    // A typed line must be able to start in a full workspace, since only a typed line can empty it.
    std::optional<Overdraft> overdraft;
    if (kind != Frame::Kind::execute) overdraft.emplace(cx_.space(), 2 * Overdraft::little);
    si_.push(Function::statement(cx_.space(), characters::trim(statement)), kind);
    // Appendix A's remedies for WS FULL need constants. Those can be kept, so less is lent for them.
    if (overdraft) overdraft.emplace(cx_.space(), Overdraft::little / 2);
    return begin_line(0);
}

Executor::Next Executor::execute() {
    const Text statement = text_of(pop());
    cx_.poll();
    return push_statement(statement, Frame::Kind::execute);
}

Executor::Next Executor::call(const Instruction& in) {
    FunctionPtr function = in.symbol->function;
    require(function != nullptr, Fault::value);
    const Locals& locals = function->locals();
    require((in.count == 0) == (locals.right == nullptr) && (in.count < 2 || locals.left != nullptr),
            Fault::syntax);
    Value left = in.count == 2 ? pop() : Value();
    Value right = in.count > 0 ? pop() : Value();
    si_.push(std::move(function), Frame::Kind::function);
    if (locals.left != nullptr) locals.left->value = std::move(left);
    if (locals.right != nullptr) locals.right->value = std::move(right);
    // Section 8, "Trap set": the first line may set a trap before an interrupt is noticed.
    return go_to(1, false);
}

Executor::Next Executor::go_to(std::size_t line, bool interruptible) {
    Frame& frame = si_.top();
    const Function& function = *frame.function;
    if (line > function.last_line()) line = 0;
    if (function.has_controls() && function.line(line).stop) [[unlikely]] {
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
        trace(result_variable != nullptr ? result_variable->value : Value());
    }
    Value result = result_variable != nullptr ? std::move(result_variable->value) : Value();
    si_.pop();
    if (!si_.top().damaged) cx_.poll();
    return deliver(std::move(result));
}

Executor::Next Executor::deliver(Value result) {
    const Frame& frame = si_.top();
    if (frame.damaged) [[unlikely]]
        return escape();
    require(!result.is_none() || !frame.at->needs_result, Fault::value);
    stack_.push_back(std::move(result));
    return frame.at + 1;
}

// Section 2, "Function execution". Any empty vector falls through.
std::optional<std::size_t> Executor::branch_target(const Value& target) {
    const View lines(target);
    require(lines.rank() <= 1, Fault::rank);
    if (lines.count() == 0) return std::nullopt;
    const std::int64_t line = integer_at(cx_, lines, 0);
    require(line >= 0, Fault::domain);
    return static_cast<std::size_t>(line);
}

Executor::Next Executor::branch(const Value& target) {
    if (target.is_number() && target.as_number() >= 0 && target.as_number() < 0x1p31) [[likely]] {
        const auto line = static_cast<std::int32_t>(target.as_number());
        if (line == target.as_number()) return go_to(static_cast<std::size_t>(line), true);
    }
    return go_to(branch_target(target).value_or(si_.top().line + 1), true);
}

Executor::Next Executor::finish(const Instruction& in) {
    const Frame::Kind kind = si_.top().kind;
    if (kind == Frame::Kind::quad) return finish_quad(in);
    Value value = pop();
    const bool quiet = in.ending == Ending::executed ? executed_quietly_ : in.ending != Ending::show;
    if (kind == Frame::Kind::execute) {
        // Section 6, "Execute": a branch in the argument has no effect.
        executed_quietly_ = quiet;
        si_.pop();
        return deliver(std::move(value));
    }
    const bool shown = !quiet && in.count == 0 && !value.is_none();
    if (kind == Frame::Kind::function) return finish_function_line(in, value, shown);
    if (shown) session_.print(value);
    return finish_immediate(in.ending, value);
}

Executor::Next Executor::finish_function_line(const Instruction& in, const Value& value, bool shown) {
    const Frame& frame = si_.top();
    const std::optional<std::size_t> target =
        in.ending == Ending::branch ? branch_target(value) : std::nullopt;
    if (frame.function->line(frame.line).trace)
        trace(in.count == 0 || in.ending == Ending::branch ? value : Value());
    else if (shown)
        session_.print(value);
    time_line();
    return in.ending == Ending::escape ? escape() : go_to(target.value_or(frame.line + 1), true);
}

// Section 2, "State indicator": a branch restarts the most recent suspended function.
Executor::Next Executor::finish_immediate(Ending ending, const Value& value) {
    const std::optional<std::size_t> target = ending == Ending::branch ? branch_target(value) : std::nullopt;
    si_.pop();
    if (restarted_) si_.collapse();
    if (si_.empty() || (!target && ending != Ending::escape)) return nullptr;
    Frame& frame = si_.top();
    if (!target || frame.damaged) return escape();
    frame.suspended = false;
    restarted_ = true;
    // A stop control does not hold up the line at which execution is restarted.
    return *target == 0 || *target > frame.function->last_line() ? leave_function() : begin_line(*target);
}

// Section 3, "Quad and quote-quad".
Executor::Next Executor::finish_quad(const Instruction& in) {
    if (in.ending == Ending::escape) return escape();
    Value value = pop();
    require(!value.is_none() || in.ending == Ending::nothing, Fault::value);
    si_.pop();
    return value.is_none() ? nullptr : deliver(std::move(value));
}

Executor::Next Executor::escape() {
    si_.pop_to(si_.depth_of_last_suspension());
    si_.collapse();
    return nullptr;
}

Executor::Next Executor::stop() {
    si_.suspend();
    session_.printer().print_line(U"STOP SET " + si_.top().place());
    return nullptr;
}

void Executor::trace(const Value& value) {
    Printer& printer = session_.printer();
    printer.start_line();
    printer.write(si_.top().place());
    if (!value.is_none()) {
        if (View(value).rank() > 1)
            printer.end_line();
        else
            printer.write(U" ");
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
