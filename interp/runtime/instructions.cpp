// The executor's inner loop, and the instructions that stay within a line.
#include "interp/array/items.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/definitions.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/runtime/scalar_lane.hpp"
#include "interp/runtime/session.hpp"

namespace interp {
namespace {

/// Stops charging for an argument that nothing else refers to, since a scalar function's result will take its
/// place.
void offer_space(const Value& temporary) {
    if (temporary.is_sole_array()) temporary.array().waive_charge();
}

void require_assignable(const Symbol& symbol) {
    require(!symbol.locked, Fault::locked_object);
    require(!symbol.function, Fault::syntax, Cause::name_class);
}

}  // namespace

Value Executor::pop() {
    Value top = std::move(stack_.back());
    stack_.pop_back();
    return top;
}

void Executor::replace(std::size_t count, Value result) {
    for (; count > 1; --count) stack_.pop_back();
    stack_.back() = std::move(result);
}

/// The left argument that is held in the instruction. If it has no value, the error points at its name.
inline const Value& Executor::operand(const Instruction& in) {
    if (in.operand->is_none()) [[unlikely]] {
        si_.top().at_operand = true;
        fail(Fault::value);
    }
    return *in.operand;
}

/// Calls `function` with the left argument, from the instruction or popped from the stack.
template <class F>
[[gnu::always_inline]] inline void Executor::apply_dyadic(const Instruction& in, F function) {
    if (in.operand != nullptr) {
        function(operand(in));
    } else {
        Value left = pop();
        try {
            function(left);
        } catch (const Error&) {
            // The left argument is put back, in case the statement is resumed.
            stack_.push_back(std::move(left));
            throw;
        }
    }
}

template <class F>
inline void Executor::arithmetic(const Instruction& in) {
    const Value& left = in.operand != nullptr ? *in.operand : stack_.back();
    Value& right = stack_.end()[in.operand != nullptr ? -1 : -2];
    if (left.is_number() && right.is_number()) [[likely]] {
        const double result = F::of(left.as_number(), right.as_number(), 0);
        if (in_range(result)) [[likely]] {
            right = Value::number(settled(result));
            if (in.operand == nullptr) stack_.pop_back();
            return;
        }
    }
    scalar_dyadic(in);
}

void Executor::scalar_dyadic(const Instruction& in) {
    if (in.operand == nullptr) offer_space(stack_.back());
    apply_dyadic(in, [&](const Value& left) {
        if (apply_in_place(cx_, *in.scalar, left, stack_.back())) return;
        offer_space(stack_.back());
        stack_.back() = apply_scalar(cx_, *in.scalar, left, stack_.back());
    });
}

[[gnu::always_inline]] inline Axis Executor::take_axis(const Instruction& in) {
    if (in.axis == AxisChoice::given) return Axis::given(cx_, pop());
    return in.axis == AxisChoice::first ? Axis::first() : Axis::last();
}

void Executor::monadic(const Instruction& in) {
    const Primitive& f = *in.primitive;
    const Axis axis = take_axis(in);
    Value& b = stack_.back();
    b = f.monadic != nullptr ? f.monadic(cx_, b) : f.monadic_along(cx_, b, axis);
}

void Executor::dyadic(const Instruction& in) {
    const Primitive& f = *in.primitive;
    apply_dyadic(in, [&](const Value& a) {
        const Axis axis = take_axis(in);
        Value& b = stack_.back();
        b = f.dyadic != nullptr ? f.dyadic(cx_, a, b) : f.dyadic_along(cx_, a, b, axis);
    });
}

/// Runs the instruction that failed, with the left argument that ⎕L has given it.
Executor::Next Executor::apply_new_left() {
    Frame& frame = si_.top();
    Instruction again = *frame.at;
    again.operand = &frame.new_left;
    if (is_arithmetic(again.op))
        scalar_dyadic(again);
    else
        dyadic(again);
    frame.new_left = {};
    return frame.at + 1;
}

/// Reduction, scan and the products, which the manual calls composite functions (section 7), and A/⍳B.
void Executor::composite(const Instruction& in) {
    if (in.op == Op::reduce || in.op == Op::scan) {
        const Axis axis = take_axis(in);
        stack_.back() = (in.op == Op::reduce ? reduce : scan)(cx_, *in.scalar, stack_.back(), axis);
        return;
    }
    apply_dyadic(in, [&](const Value& a) {
        Value& b = stack_.back();
        if (in.op == Op::compress_indices)
            b = compress_indices(cx_, a, b);
        else if (in.op == Op::outer_product)
            b = outer_product(cx_, *in.scalar, a, b);
        else
            b = inner_product(cx_, *in.scalar, *in.inner, a, b);
    });
}

void Executor::index(const Instruction& in) {
    apply_dyadic(
        in, [&](const Value& b) { replace(in.count, select(cx_, b, std::span(stack_).last(in.count))); });
}

void Executor::strand(const Instruction& in) {
    const std::vector<Value> items(stack_.rbegin(), stack_.rbegin() + in.count);
    replace(in.count, vector_of(cx_.space(), items));
}

void Executor::append(const Instruction& in) {
    if (!in.symbol->locked && append_in_place(cx_, in.symbol->value, stack_.back()))
        stack_.back() = in.symbol->value;
    else
        dyadic(in);
}

void Executor::assign_indexed(const Instruction& in) {
    Symbol& symbol = *in.symbol;
    require_assignable(symbol);
    const IndexList list = std::span(stack_).last(in.count);
    const Value& given = stack_[stack_.size() - in.count - 1];
    if (symbol.system == nullptr) {
        specify(cx_, symbol.value, list, given);
    } else {
        const Overdraft overdraft(cx_.space());
        Value whole = session_.read(symbol);
        specify(cx_, whole, list, given);
        session_.assign(symbol, whole);
    }
    stack_.resize(stack_.size() - in.count);
}

// The scalar lane takes most conditional branches. This is for those that it has not, such as one whose
// condition was computed from an array. If the shortcut does not apply, the ordinary code follows.
Executor::Next Executor::branch_if(const Instruction& in) {
    const Value& condition = in.operand != nullptr ? *in.operand : stack_.back();
    const Value& target = stack_.end()[in.operand != nullptr ? -1 : -2];
    if (!condition.is_logical() || !target.is_number() || si_.top().function->has_controls()) return &in + 1;
    const bool taken = condition.as_logical() == (in.op == Op::branch_if);
    if (in.operand == nullptr) stack_.pop_back();
    const Value line = pop();
    return taken ? branch(line) : go_to(si_.top().line + 1, true);
}

Executor::Next Executor::call_system(const Instruction& in) {
    const Instruction& following = (&in)[1];
    const Frame::Kind kind = si_.top().kind;
    const bool printed = following.op == Op::finish && following.ending == Ending::show &&
                         (kind == Frame::Kind::function || kind == Frame::Kind::immediate);
    const Value left = in.has_left ? pop() : Value();
    const std::vector<Value> list(std::make_move_iterator(stack_.end() - in.count),
                                  std::make_move_iterator(stack_.end()));
    stack_.resize(stack_.size() - in.count);
    const std::size_t depth = si_.depth();
    Value result = in.system->call(session_, {left, list.back(), list, printed});
    // The function may have pushed a statement to be run for its result.
    if (si_.depth() > depth) return begin_pushed_statement();
    return session_.defining() ? nullptr : deliver(std::move(result));
}

void Executor::print_list(const Instruction& in) {
    if (in.ending != Ending::escape) session_.print_list(std::span(stack_).last(in.count));
    replace(in.count, stack_.back());
}

// NOLINTNEXTLINE(readability-function-size): one flat case for each instruction
void Executor::run(Next next) {
    while (next != nullptr) {
        const Instruction& in = *next++;
        si_.top().at = &in;
        switch (in.op) {
        case Op::push:
            require(!in.operand->is_none(), Fault::value);
            if (in.operand->is_numeric_scalar())
                next = run_scalar_lane(workspace_, attention_, in);
            else
                stack_.push_back(*in.operand);
            break;
        case Op::push_vacant: stack_.emplace_back(); break;
        case Op::push_system: stack_.push_back(session_.read(*in.symbol)); break;
        case Op::read_quad:
        case Op::read_quote_quad: return;

        case Op::assign:
            require_assignable(*in.symbol);
            in.symbol->value = stack_.back();
            break;
        case Op::assign_system:
            require_assignable(*in.symbol);
            session_.assign(*in.symbol, stack_.back());
            break;
        case Op::assign_indexed: assign_indexed(in); break;
        case Op::write_quad: session_.print(stack_.back()); break;
        case Op::write_quote_quad: session_.display(stack_.back()); break;

        case Op::index: index(in); break;
        case Op::size:
        case Op::monadic: monadic(in); break;
        case Op::dyadic: dyadic(in); break;
        case Op::scalar_monadic:
            offer_space(stack_.back());
            stack_.back() = apply_scalar(cx_, *in.scalar, stack_.back());
            break;
        case Op::compare:
        case Op::scalar_dyadic: scalar_dyadic(in); break;
        case Op::reduce:
        case Op::scan:
        case Op::inner_product:
        case Op::outer_product:
        case Op::compress_indices: composite(in); break;

        case Op::add: arithmetic<scalar::Plus>(in); break;
        case Op::subtract: arithmetic<scalar::Minus>(in); break;
        case Op::multiply: arithmetic<scalar::Times>(in); break;
        case Op::append: append(in); break;
        case Op::branch_if:
        case Op::branch_unless: next = branch_if(in); break;
        // Only the scalar lane takes this shortcut.
        case Op::branch_times_iota: break;
        case Op::branch: next = si_.top().function->has_controls() ? finish(in) : branch(pop()); break;
        case Op::next_line:
            if (si_.top().function->has_controls()) [[unlikely]] {
                next = finish(in);
            } else {
                stack_.pop_back();
                next = go_to(si_.top().line + 1, true);
            }
            break;

        case Op::leave: next = leave_function(); break;
        case Op::call: next = call(in); break;
        case Op::call_system: next = call_system(in); break;
        case Op::execute: next = execute(); break;
        case Op::print_list: print_list(in); break;
        case Op::push_deep:
            require(!in.operand->is_none(), Fault::value);
            stack_.push_back(*in.operand);
            break;
        case Op::push_function:
            require(in.symbol->in_use(), Fault::value);
            stack_.push_back(operation(workspace_, in.symbol->function));
            break;
        case Op::copy: stack_.push_back(stack_.end()[-1 - in.count]); break;
        case Op::drop: stack_.pop_back(); break;
        case Op::strand: strand(in); break;
        case Op::rebind: rebind(in); break;
        case Op::derive: derive_function(in); break;
        case Op::apply: next = apply(in); break;
        case Op::watch: session_.assistant().show_step(in); break;
        case Op::fail: fail(in.fault, in.cause);
        case Op::next_statement:
        case Op::finish: next = finish(in); break;
        }
    }
}

}  // namespace interp
