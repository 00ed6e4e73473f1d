// APL's call stack: the lines that have begun and not finished (section 2, "State indicator"), with the
// meanings that their locals hide and the values that they have computed so far.
//
// Each line has a frame. It is "pendent" while it waits for a call or for input, and "suspended" when an
// error, an interrupt or a stop control has halted it. From the bottom, the stack is a series of suspensions.
// Each begins with a typed line, and all but perhaps the last end with a suspended function, or in APL2 with
// that line itself.
#pragma once

#include <unordered_map>

#include "interp/workspace/dialect.hpp"
#include "interp/workspace/symbols.hpp"

namespace interp {

struct Frame {
    /// Stored workspaces have these numbers.
    enum class Kind : std::uint8_t {
        /// A line typed in immediate execution.
        immediate,
        function,
        /// The argument of ⍎.
        execute,
        /// The line typed in reply to ⎕.
        quad,
        /// The right argument of ⎕EA.
        attempt,
        /// The argument of ⎕EC.
        controlled,
        /// A derived function that is calling its operands. Its line is the number of calls that have
        /// returned.
        operation,
    };

    /// How many values an `operation` frame has on the stack: the derived function, its left and right
    /// arguments, and `Progress::kept`.
    static constexpr std::size_t operation_values = 4;

    FunctionPtr function{};
    CodePtr code{};
    /// The instruction being run or waited on; null between lines, and in a suspension that cannot be
    /// resumed.
    const Instruction* at = nullptr;
    std::size_t line = 0;
    /// Where this frame's part begins in the state indicator's stacks of values and of shadows.
    std::size_t first_value = 0;
    std::size_t first_shadow = 0;
    /// The line that ⎕TRAP has chosen to go to on an error.
    std::optional<std::size_t> trap{};
    /// Of an `attempt`: the statement to run if it fails, which is the left argument of ⎕EA.
    Value alternate{};
    /// The values of ⎕ET and ⎕EM, as two items, if an error has set them in this frame.
    Value event{};
    /// What ⎕L has put in the place of the failed instruction's `operand`.
    Value new_left{};
    /// Processor time at the start of the line, if its function has controls.
    double line_began = -1;
    /// The column at which the line stopped, for when `at` is null.
    std::uint16_t stopped_at = 0;
    Kind kind = Kind::immediate;
    bool suspended = false;
    /// SI DAMAGE: the frame cannot go on, usually because its function has been changed under it.
    bool damaged = false;
    /// The line has been edited since it was suspended, so it can be restarted but not resumed.
    bool revised = false;
    /// The instruction has failed because its left argument has no value.
    bool at_operand = false;

    void move_to(std::size_t number) {
        line = number;
        at = nullptr;
        stopped_at = 0;
        at_operand = false;
    }
    [[nodiscard]] std::uint16_t column() const {
        if (at == nullptr) return stopped_at;
        return at_operand ? at->operand_column : at->column;
    }
    /// A "guard" is the frame of ⎕EA or ⎕EC, which catches the errors above it.
    [[nodiscard]] bool is_guard() const { return kind == Kind::attempt || kind == Kind::controlled; }
    /// Whether the statement came from the keyboard, as commands and definitions must.
    [[nodiscard]] bool is_typed() const { return kind == Kind::immediate || kind == Kind::quad; }
    /// Whether it is a line of a function, or one typed in immediate execution.
    [[nodiscard]] bool is_line() const { return kind == Kind::function || kind == Kind::immediate; }
    /// Whether an error here is taken to be the caller's, so that this frame is never suspended. Section 8
    /// says so of an argument to execute and of a locked function.
    [[nodiscard]] bool passes_errors_on() const {
        return (!is_line() && kind != Kind::quad) || function->has(Property::unsuspendable) ||
               function->is_direct();
    }
    /// The function and line, as in F[2].
    [[nodiscard]] Text place() const;
    [[nodiscard]] Location location() const;
};

/// The meaning that a name had before a frame made it local. It is put back when the frame is popped.
struct Shadow {
    Symbol* symbol;
    Binding hidden;
};

class StateIndicator {
public:
    StateIndicator(Space& space, SymbolTable& symbols) : space_(space), symbols_(symbols) {}

    [[nodiscard]] bool empty() const { return frames_.empty(); }
    [[nodiscard]] std::size_t depth() const { return frames_.size(); }
    [[nodiscard]] Frame& top() { return frames_.back(); }
    [[nodiscard]] std::span<const Frame> frames() const { return frames_; }
    [[nodiscard]] Frame& frame(std::size_t index) { return frames_[index]; }
    /// The executor's stack of values, which all the frames share.
    [[nodiscard]] std::vector<Value>& values() { return values_; }
    [[nodiscard]] std::span<const Value> values_of(std::size_t frame) const;
    [[nodiscard]] std::span<const Shadow> shadows_of(std::size_t frame) const;
    /// Whether the frame stopped in applying a primitive or derived function, and still has its arguments.
    [[nodiscard]] bool has_arguments(std::size_t frame) const;
    /// No line is running or waiting for input.
    [[nodiscard]] bool at_rest() const { return frames_.empty() || frames_.back().suspended; }

    /// Adds a frame, makes the function's locals undefined, and sets its labels.
    void push(FunctionPtr function, Frame::Kind kind);
    void pop();
    void pop_to(std::size_t depth);
    /// Drops what the line on top has computed, and keeps only its place.
    void forget_line();
    /// Does `forget_line`, and marks the frame on top as suspended.
    void suspend();
    /// Removes any damaged suspensions that are now on top, as appendix A says happens when the state
    /// indicator collapses to one.
    void collapse();

    /// The depth without the latest typed line and all that it led to.
    [[nodiscard]] std::size_t depth_of_last_suspension() const;
    /// The depth at which the latest function with a trap is on top; 0 if there is none.
    [[nodiscard]] std::size_t depth_of_trap() const;
    /// The depth at which the latest ⎕EA or ⎕EC is on top; 0 if there is none since the latest typed line.
    [[nodiscard]] std::size_t depth_of_guard() const;
    /// Whether any function since the latest typed line has the property, which those that it calls inherit.
    [[nodiscard]] bool inherits(Property property) const;
    /// `inherits`, as it was when the frame at this index was on top.
    [[nodiscard]] bool inherits(Property property, std::size_t frame) const;
    /// The function that the running line is in or was executed by; null for a typed line.
    [[nodiscard]] Frame* running_function();
    [[nodiscard]] bool running_function_damaged();

    /// The meaning of a name outside all functions.
    [[nodiscard]] Binding& global(Symbol& symbol);
    /// For each name that the frames above `depth` make local, the meaning that it would have without them.
    [[nodiscard]] std::unordered_map<const Symbol*, const Binding*> hidden_above(std::size_t depth) const;

    // `replace` and `revise` put a changed function in the place of the old one in its halted frames, and
    // mark as damaged those that cannot go on. They return true if SI DAMAGE is to be reported.

    /// CDC's rule: the function can go on only if it has just one frame, which is suspended, and keeps the
    /// same header and locals.
    bool replace(const FunctionPtr& old_function, const FunctionPtr& new_function);

    /// APL2's rule: each frame goes on if its own line, the header and the locals are unchanged.
    bool revise(const FunctionPtr& old_function, const FunctionPtr& new_function);

    /// The CYBER words that a frame is charged.
    static std::size_t words_for_frame(const Function& function) {
        return 6 + 2 * function.locals().all.size();
    }

private:
    /// Gives a frame's labels the line numbers that they have in its new function.
    void relabel(std::size_t frame);

    Space& space_;
    SymbolTable& symbols_;
    std::vector<Frame> frames_;
    std::vector<Shadow> shadows_;
    std::vector<Value> values_;
};

}  // namespace interp
