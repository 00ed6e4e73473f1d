// The lines that have begun and not finished (section 2, "State indicator"), with the meanings that
// their locals hide and the values that they have computed so far.
//
// From the bottom, it is a series of suspensions. Each begins with a typed line, and all but perhaps
// the last end with a suspended function, or in APL2 with that line itself.
#pragma once

#include <unordered_map>

#include "interp/workspace/dialect.hpp"
#include "interp/workspace/symbols.hpp"

namespace interp {

struct Frame {
    /// Stored workspaces have these numbers.
    enum class Kind : std::uint8_t {
        immediate,
        function,
        execute,
        quad,
        /// The right argument of ⎕EA, and that of ⎕EC.
        attempt,
        controlled,
        /// A derived function that is calling its operands. Its line is the number of calls that have
        /// returned.
        operation,
    };

    /// What the frame of an operation has on the stack: the function, its arguments, and what it keeps.
    static constexpr std::size_t operation_values = 4;

    FunctionPtr function{};
    CodePtr code{};
    /// The instruction being run or waited on; null between lines and while suspended.
    const Instruction* at = nullptr;
    std::size_t line = 0;
    std::size_t first_value = 0;
    std::size_t first_shadow = 0;
    std::optional<std::size_t> trap{};
    /// Of an `attempt`: the statement to run if it fails, which is the left argument of ⎕EA.
    Value alternate{};
    /// The values of ⎕ET and ⎕EM, as two items, if an error has set them in this frame.
    Value event{};
    /// Processor time at the start of the line, if its function has controls.
    double line_began = -1;
    /// The column when there is no instruction.
    std::uint16_t stopped_at = 0;
    Kind kind = Kind::immediate;
    bool suspended = false;
    bool damaged = false;
    /// The line has been edited since it was suspended.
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
    [[nodiscard]] bool is_guard() const { return kind == Kind::attempt || kind == Kind::controlled; }
    /// Commands and definitions are for the keyboard alone.
    [[nodiscard]] bool is_typed() const { return kind == Kind::immediate || kind == Kind::quad; }
    /// Of a function or a typed line.
    [[nodiscard]] bool is_line() const { return kind == Kind::function || kind == Kind::immediate; }
    /// Errors are shown neither in an argument to execute nor in a locked function (section 8).
    [[nodiscard]] bool passes_errors_on() const {
        return (!is_line() && kind != Kind::quad) || function->has(Property::unsuspendable) ||
               function->is_direct();
    }
    /// As in F[2].
    [[nodiscard]] Text place() const;
    [[nodiscard]] Location location() const;
};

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
    [[nodiscard]] std::vector<Value>& values() { return values_; }
    [[nodiscard]] std::span<const Value> values_of(std::size_t frame) const;
    [[nodiscard]] std::span<const Shadow> shadows_of(std::size_t frame) const;
    /// No line is running or waiting for input.
    [[nodiscard]] bool at_rest() const { return frames_.empty() || frames_.back().suspended; }

    /// Makes the function's locals undefined, and sets its labels.
    void push(FunctionPtr function, Frame::Kind kind);
    void pop();
    void pop_to(std::size_t depth);
    /// Drops what the line on top has computed, and keeps only its place.
    void forget_line();
    /// The same, and suspends it.
    void suspend();
    /// Appendix A: a damaged suspension goes when the state indicator collapses to it.
    void collapse();

    /// The depth without the latest typed line and all that it led to.
    [[nodiscard]] std::size_t depth_of_last_suspension() const;
    /// The depth at which the latest function with a trap is on top; 0 if there is none.
    [[nodiscard]] std::size_t depth_of_trap() const;
    /// The same for ⎕EA or ⎕EC, since the latest typed line.
    [[nodiscard]] std::size_t depth_of_guard() const;
    /// Whether a function since the latest typed line has the property, and so has passed it on.
    [[nodiscard]] bool inherits(Property property) const;
    /// The function that the running line is in or was executed by; null for a typed line.
    [[nodiscard]] Frame* running_function();
    [[nodiscard]] bool running_function_damaged();

    /// The meaning of a name outside all functions.
    [[nodiscard]] Binding& global(Symbol& symbol);
    /// The meanings that would return if only `depth` frames were left.
    [[nodiscard]] std::unordered_map<const Symbol*, const Binding*> hidden_above(std::size_t depth) const;

    // These two put a changed function in the place of a halted one, and say whether that was SI DAMAGE.

    /// CDC's rule: it can go on only if it is suspended just once, and has the same locals.
    bool replace(const FunctionPtr& old_function, const FunctionPtr& new_function);

    /// APL2's rule: each frame goes on if its own line and the locals are unchanged.
    bool revise(const FunctionPtr& old_function, const FunctionPtr& new_function);

    static std::size_t words_for_frame(const Function& function) {
        return 6 + 2 * function.locals().all.size();
    }

private:
    void relabel(std::size_t frame);

    Space& space_;
    SymbolTable& symbols_;
    std::vector<Frame> frames_;
    std::vector<Shadow> shadows_;
    std::vector<Value> values_;
};

}  // namespace interp
