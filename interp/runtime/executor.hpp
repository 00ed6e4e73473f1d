// Runs the lines on the state indicator until input is needed.
//
// Calls are frames of the state indicator, never C++ recursion, and nothing here waits for a
// statement to be typed. Whenever the executor has returned, the workspace is complete in itself: it
// can be saved, and taken up by another executor.
//
// executor.cpp has the ways in, instructions.cpp the inner loop, control.cpp moves between lines and frames,
// and operations.cpp applies derived functions. What follows an error is for the dialect's `ErrorHandling`.
#pragma once

#include "interp/workspace/control_flow.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

class Executor {
public:
    explicit Executor(Session& session);

    /// Runs a statement from the keyboard, as immediate execution or as the reply to ⎕.
    void start(TextView statement, Frame::Kind kind, Purpose purpose = Purpose::statement);
    /// Goes on with the line that was waiting for this value.
    void resume(Value value);
    /// Goes on with the line that was waiting for the reply to ⍞.
    void resume_with_text(TextView prompt, TextView typed);
    /// Treats the line that was waiting for input as having been interrupted.
    void interrupt();

private:
    /// The instruction to go on with, or null when input is needed.
    using Next = const Instruction*;

    // instructions.cpp
    void run(Next next);
    template <class F>
    void arithmetic(const Instruction& in);
    template <class F>
    void apply_dyadic(const Instruction& in, F function);
    const Value& operand(const Instruction& in);
    Axis take_axis(const Instruction& in);
    void monadic(const Instruction& in);
    void dyadic(const Instruction& in);
    void scalar_dyadic(const Instruction& in);
    Next apply_new_left();
    void composite(const Instruction& in);
    void index(const Instruction& in);
    void strand(const Instruction& in);
    void append(const Instruction& in);
    void assign_indexed(const Instruction& in);
    Next branch_if(const Instruction& in);
    Next call_system(const Instruction& in);
    void print_list(const Instruction& in);
    Value pop();
    /// Replaces the top `count` values of the stack by `result`.
    void replace(std::size_t count, Value result);

    // control.cpp
    Next push_statement(TextView statement, Frame::Kind kind, Purpose purpose = Purpose::statement);
    Next call(const Instruction& in);
    Next call_stand_in(const Instruction& in);
    Next execute();
    Next begin_pushed_statement();
    /// Inline, so it cannot be called from the other files.
    Next begin_line(std::size_t line);
    Next begin_statement(std::size_t column);
    Next next_statement(const Instruction& end);
    /// Goes to a line of the function on top, obeying a stop control. If there is no such line, it returns.
    Next go_to(std::size_t line, bool interruptible);
    Next leave_function();
    /// Gives a result to the frame on top, which has been waiting for it.
    Next deliver(Value result);
    Next branch(const Value& target);

    Next finish(const Instruction& in);
    Next finish_executed(Ending ending, bool quiet, Value value);
    Next finish_controlled(Ending ending, bool quiet, const Value& value);
    Next finish_function_line(const Instruction& in, const Value& value, bool shown);
    Next finish_immediate(Ending ending, const Value& value);
    Next restart(std::optional<std::size_t> line);
    Next resume_statement();
    Next finish_quad(const Instruction& in, Value value);
    /// The niladic branch: pops the latest typed line and all that it led to, unless ⎕EC catches it first.
    Next escape();
    Next drop_line();
    Next abandon_damaged();
    Next stop();
    void trace(const Value& value, Ending ending);
    void time_line();

    // operations.cpp
    void derive_function(const Instruction& in);
    void rebind(const Instruction& in);
    Next apply(const Instruction& in);
    Next proceed(Step step);
    Step next_step(Value result);
    Next enter(Step call);
    Next finish_segment(const Instruction& in, Value value);

    /// Runs from the instruction that `begin()` gives, handing each error to the dialect, until input is
    /// needed.
    template <class Begin>
    void guarded(Begin begin);
    Continuation handle(const Error& error);
    Next carry_out(Continuation continuation);

    Session& session_;
    Workspace& workspace_;
    const Context& cx_;
    const ControlFlow& flow_;
    const Attention& attention_;
    StateIndicator& si_;
    std::vector<Value>& stack_;
    /// The statement that ⍎ has just finished ended in an assignment or branch, so its value is not printed.
    bool executed_quietly_ = false;
    /// A suspended function has been restarted, so the state indicator may collapse to an older one.
    bool restarted_ = false;
};

}  // namespace interp
