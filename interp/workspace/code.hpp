// The compiled form of one line: instructions for a stack of values, in the right-to-left order of
// section 3. It is never stored, and may change freely between releases.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <forward_list>
#include <vector>

#include "interp/array/arguments.hpp"

namespace interp {

struct ScalarFunction;
struct Symbol;
struct SystemFunction;

/// A mixed function. A form that takes an axis is given the one that its symbol implies.
struct Primitive {
    char32_t glyph = 0;
    Value (*monadic)(const Context&, const Value&) = nullptr;
    Value (*dyadic)(const Context&, const Value&, const Value&) = nullptr;
    Value (*monadic_along)(const Context&, const Value&, Axis) = nullptr;
    Value (*dyadic_along)(const Context&, const Value&, const Value&, Axis) = nullptr;
    bool first_axis = false;

    [[nodiscard]] bool has_monadic() const { return monadic != nullptr || monadic_along != nullptr; }
    [[nodiscard]] bool has_dyadic() const { return dyadic != nullptr || dyadic_along != nullptr; }
};

enum class Op : std::uint8_t {
    push,
    push_vacant,
    push_system,
    read_quad,
    read_quote_quad,

    assign,
    assign_system,
    assign_indexed,
    write_quad,
    write_quote_quad,

    index,
    monadic,
    dyadic,
    scalar_monadic,
    scalar_dyadic,
    reduce,
    scan,
    inner_product,
    outer_product,
    compress_indices,

    // For the later dialects.
    /// A push so far up the stack that the scalar lane could not hold it.
    push_deep,
    push_function,
    /// Pushes again the value that is `count` below the top.
    copy,
    drop,
    strand,
    /// Gives a name any meaning, whatever it had.
    rebind,
    derive,
    apply,
    next_statement,
    // Shorter ways to the same results, chosen by `CodeBuilder`.
    add,
    subtract,
    multiply,
    compare,
    size,
    append,
    /// These three are tests for single numbers, which stand before the ordinary code for →A/B, →A⍴B
    /// or →A↑B; →A↓B; and →A×⍳B.
    branch_if,
    branch_unless,
    branch_times_iota,
    branch,
    next_line,
    /// Stands in no line: the scalar lane goes on with it when it has come to the end of a function.
    leave,

    call,
    call_system,
    execute,
    print_list,
    fail,
    finish,
};

constexpr bool is_arithmetic(Op op) {
    return op == Op::scalar_dyadic || (op >= Op::add && op <= Op::compare);
}

enum class AxisChoice : std::uint8_t { last, first, given };

/// What becomes of the value of a statement.
enum class Ending : std::uint8_t {
    show,
    /// It was assigned.
    quiet,
    /// It came from execute, whose own statement decides.
    executed,
    branch,
    /// The niladic branch.
    escape,
    /// An empty line or a command, which is not expected to have a value.
    nothing,
};

struct Instruction {
    Op op = Op::finish;
    AxisChoice axis = AxisChoice::last;
    Ending ending = Ending::show;
    Fault fault = Fault::syntax;
    Cause cause = Cause::none;
    /// At the end of a statement: another follows, after the diamond at `operand_column`.
    bool more = false;
    /// For a call: having no result is a VALUE ERROR.
    bool needs_result = true;
    /// For a system function: there is a left argument.
    bool has_left = false;
    /// The number of arguments of a call, or of elements of a list.
    std::uint16_t count = 0;
    /// Where it stands in the line: for the pointer of an error, and to find it again after a load.
    std::uint16_t column = 0;
    std::uint16_t operand_column = 0;
    /// The values of this line that lie on the stack under the result.
    std::uint16_t depth = 0;
    /// What `push` pushes; for others, a left argument or indexed array that need not be pushed.
    const Value* operand = nullptr;
    Symbol* symbol = nullptr;
    const Primitive* primitive = nullptr;
    const ScalarFunction* scalar = nullptr;
    /// The right operand of an inner product.
    const ScalarFunction* inner = nullptr;
    const SystemFunction* system = nullptr;

    /// Whether a line can be left half run at this instruction.
    [[nodiscard]] bool waits() const {
        return op == Op::call || op == Op::apply || op == Op::call_system || op == Op::execute ||
               op == Op::read_quad || op == Op::read_quote_quad;
    }
};

/// What the grammar needs to know of a name. An undefined name parses as a variable.
enum class NameKind : std::uint8_t { variable, niladic, function, monadic_operator, dyadic_operator, shared };

/// The most values that the scalar lane may have to hold.
constexpr std::size_t deepest_in_lane = 256;

struct Assumption {
    Symbol* symbol;
    NameKind kind;
    bool operator==(const Assumption&) const = default;
};

struct Code : boost::intrusive_ref_counter<Code, boost::thread_unsafe_counter> {
    std::vector<Instruction> instructions;
    std::forward_list<Value> constants;
    /// The code is right for as long as its names are of these kinds.
    std::vector<Assumption> assumptions;
    /// The symbol table's epoch when that was last seen to be so.
    std::uint64_t epoch = 0;
};

using CodePtr = boost::intrusive_ptr<Code>;

}  // namespace interp
