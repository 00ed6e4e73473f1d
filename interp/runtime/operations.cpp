// The part of the executor that applies functions that are values (workspace/operation.hpp): it runs derived
// functions as frames, calls defined operators, and steps through the segments of a direct definition.
#include "interp/primitives/structural/structural.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/runtime/session.hpp"

namespace interp {
namespace {

/// Gives a local name, if the function has it, an array or a function as its meaning.
void bind_operand(Workspace& workspace, Symbol* name, const Value& operand) {
    if (name == nullptr) return;
    if (operand.is_held()) {
        name->function = function_for(workspace.space(), operand);
        workspace.symbols().functions_changed();
    } else {
        name->value = operand;
    }
}

// Rationalized APL, section D: a label's value is the numbers of its own segment and of all that follow.
void set_segment_labels(Space& space, const Function& function) {
    for (const auto& [symbol, line] : function.locals().labels) {
        NewArray numbers(space, Type::int32, function.last_line() + 1 - line);
        numbers.generate([first = line](std::size_t i) { return first + i; });
        symbol->value = numbers.finish();
    }
}

}  // namespace

void Executor::derive_function(const Instruction& in) {
    const std::span<const Value> parts = std::span(stack_).last(in.count + std::size_t{1});
    replace(parts.size(),
            derive(workspace_, parts.end()[-2], parts.back(), in.count == 2 ? parts.front() : Value()));
}

void Executor::rebind(const Instruction& in) {
    require(!in.symbol->locked, Fault::locked_object);
    workspace_.rebind(in.symbol->name, binding_for(cx_.space(), stack_.back()), Environment::current);
}

Executor::Next Executor::apply(const Instruction& in) {
    const std::span<const Value> parts = std::span(stack_).last(in.count + std::size_t{1});
    Step step = Step::call(parts[1], in.count == 2 ? parts[2] : Value(), parts[0]);
    // The arguments of a pure function stay where they are until it has succeeded, so that it can be resumed.
    if (operation_of(step.function).pure) {
        step = Step::done(apply_now(workspace_, step.function, step.left, step.right));
        executed_quietly_ = false;
    }
    stack_.resize(stack_.size() - parts.size());
    return proceed(std::move(step));
}

/// Carries out steps until one needs a line to be run, or a result reaches the line that was waiting for it.
Executor::Next Executor::proceed(Step step) {
    for (;;) {
        if (step.kind == Step::Kind::done) {
            if (si_.top().kind != Frame::Kind::operation) return deliver(std::move(step.right));
            ++si_.top().line;
            step = next_step(std::move(step.right));
            continue;
        }
        const Operation& f = operation_of(step.function);
        require(f.kind == NameKind::function, Fault::syntax, Cause::name_class);
        if (f.pure) {
            step = Step::done(apply_now(workspace_, step.function, step.left, step.right));
        } else if (!f.meaning.is_none()) {
            step.function = Value(f.meaning);
        } else if (f.defined) {
            return enter(std::move(step));
        } else if (f.builtin->control != nullptr) {
            si_.push(Function::statement(cx_.space(), {}), Frame::Kind::operation);
            for (Value* part : {&step.function, &step.left, &step.right}) stack_.push_back(std::move(*part));
            stack_.emplace_back();
            step = next_step({});
        } else {
            const SystemFunction& system = f.builtin->system;
            require(system.accepts(!step.left.is_none()), Fault::syntax, Cause::valence);
            const std::size_t depth = si_.depth();
            step =
                Step::done(system.call(session_, {step.left, step.right, std::span(&step.right, 1), false}));
            if (si_.depth() > depth) return begin_pushed_statement();
        }
    }
}

/// Gives the result of the latest call to the derived function on top, and asks its control what comes next.
/// Its frame is popped unless it wants another result.
Step Executor::next_step(Value result) {
    cx_.poll();
    const std::span<Value> state = std::span(stack_).last(Frame::operation_values);
    const Operation& self = operation_of(state[0]);
    Progress progress{workspace_,       cx_, state[0], self, state[1], state[2], state[3], si_.top().line,
                      std::move(result)};
    Step step = self.builtin->control(progress);
    if (step.kind != Step::Kind::call) si_.pop();
    if (step.kind == Step::Kind::done) executed_quietly_ = false;
    return step;
}

/// Begins a call of a defined function, a defined operator or a direct definition.
Executor::Next Executor::enter(Step call) {
    const Operation& f = operation_of(call.function);
    const FunctionPtr& function = call.left.is_none() || !f.dyadic_case ? f.defined : f.dyadic_case;
    const Locals& locals = function->locals();
    require(locals.right != nullptr && (call.left.is_none() || locals.left != nullptr), Fault::syntax,
            Cause::valence);
    si_.push(function, Frame::Kind::function);
    if (locals.left != nullptr) locals.left->value = std::move(call.left);
    locals.right->value = std::move(call.right);
    bind_operand(workspace_, locals.left_operand, f.left);
    bind_operand(workspace_, locals.right_operand, f.right);
    bind_operand(workspace_, locals.self, call.function);
    if (function->is_direct()) set_segment_labels(cx_.space(), *function);
    return go_to(1, true);
}

// Ends a statement of a direct definition (Rationalized APL, section D). The sequence control vector lists
// the segments still to be run. It is not made until a branch sets it; till then they run in order.
Executor::Next Executor::finish_segment(const Instruction& in, Value value) {
    if (in.ending == Ending::escape) return escape();
    const Frame& frame = si_.top();
    const Locals& locals = frame.function->locals();
    Value& sequence = locals.sequence->value;
    const bool taken = in.ending == Ending::branch && branch_target(workspace_, value);
    if (taken)
        sequence = ravel(cx_, value);
    else if (in.ending != Ending::branch && !value.is_none() && !value.is_held())
        locals.result->value = std::move(value);
    if (in.more && !taken) return next_statement(in);
    if (sequence.is_none()) return go_to(frame.line + 1, true);
    const std::size_t line = branch_target(workspace_, sequence).value_or(0);
    sequence = drop(cx_, Value::integer(1), sequence);
    return go_to(line, true);
}

}  // namespace interp
