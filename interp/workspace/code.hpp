// The compiled form of one line of APL: instructions for a stack of values, in the right-to-left order of
// section 3. A dialect's parser makes it, through `CodeBuilder`, and the executor runs it. It is never
// stored, and may change freely between releases.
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

/// A primitive function that is not scalar. A form that it lacks is null. The `_along` forms take an axis:
/// the one in brackets, or else the last, or the first if `first_axis` is set (as for ⊖ and ⌿).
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

/// What an instruction does. Most take their arguments from the stack and leave one value there. The right
/// argument is evaluated first, so it lies under the left. `symbol`, `count` and so on are fields of the
/// `Instruction`.
enum class Op : std::uint8_t {
    /// Pushes `operand`: a constant, or the value of a variable.
    push,
    /// Pushes no value, for an element that is left out of a list, as in A[;1].
    push_vacant,
    /// Pushes the value of the system variable `symbol`.
    push_system,
    /// Input through ⎕ and ⍞: the executor stops until the session has read a line.
    read_quad,
    read_quote_quad,

    // An assignment, or output through ⎕← or ⍞←, leaves its value on the stack.
    assign,
    assign_system,
    assign_indexed,
    write_quad,
    write_quote_quad,

    /// A[I;J], with `count` indices.
    index,
    /// `monadic` and `dyadic` apply `primitive`; the scalar forms and the operators apply `scalar`.
    monadic,
    dyadic,
    scalar_monadic,
    scalar_dyadic,
    reduce,
    scan,
    inner_product,
    outer_product,
    /// A/⍳B as a single function, which never forms ⍳B.
    compress_indices,

    // From here to `next_statement`, for the extended dialects.
    /// A push so far up the stack that the scalar lane could not hold it.
    push_deep,
    /// Pushes the function or operator that `symbol` names, as an `Operation`.
    push_function,
    /// Pushes again the value that is `count` below the top.
    copy,
    /// Discards the value on top. It is not the primitive ↓.
    drop,
    /// Makes a vector of the top `count` values, as in A B C.
    strand,
    /// An assignment that may change the kind of a name: it gives it an array, a function or an operator.
    rebind,
    /// Applies an operator on the stack to its `count` operands, and leaves the derived function.
    derive,
    /// Applies a function on the stack to its `count` arguments.
    apply,
    /// In a function, ends a statement that prints nothing and has a diamond after it.
    next_statement,
    // From here to `next_line`, quicker special cases that `CodeBuilder` chooses. `is_arithmetic` relies on
    // the order of the first four.
    add,
    subtract,
    multiply,
    /// A relation, such as < or =.
    compare,
    /// Monadic ⍴.
    size,
    /// The catenation in V←V,B, which extends V in place if it can.
    append,
    /// Shortcuts that stand before the ordinary code for a conditional branch. If A and B are single numbers
    /// they may branch at once; otherwise the ordinary code runs. `branch_if` is for →A/B, →A⍴B and →A↑B,
    /// `branch_unless` for →A↓B, and `branch_times_iota` for →A×⍳B.
    branch_if,
    branch_unless,
    branch_times_iota,
    /// Ends a line of a function with a branch to the value on top.
    branch,
    /// Ends a line of a function that has nothing to print.
    next_line,
    /// Returns from the function. It is never compiled: the scalar lane (runtime/scalar_lane.hpp) hands it to
    /// the executor on reaching the end of a function.
    leave,

    /// Calls the function that `symbol` names, with `count` arguments.
    call,
    call_system,
    execute,
    /// Prints a statement that is a list of `count` values, as in A;B.
    print_list,
    /// For )EXPLAIN: shows the value on top, or that of `symbol`. It came from the part of the statement
    /// whose first token is at `column`, and whose last is at `operand_column`. With `more`, that part has a
    /// right argument, and so runs on to the end of its expression.
    watch,
    /// Raises `fault`: an error found in compiling, which is put off until execution reaches it.
    fail,
    /// Ends a statement in the general case, as `ending` says.
    finish,
};

constexpr bool is_arithmetic(Op op) {
    return op == Op::scalar_dyadic || (op >= Op::add && op <= Op::compare);
}

enum class AxisChoice : std::uint8_t { last, first, given };

/// What becomes of the value of a statement.
enum class Ending : std::uint8_t {
    show,
    /// It was assigned, and is not printed.
    quiet,
    /// It came from ⍎, so the statement that was executed decides whether it is printed.
    executed,
    branch,
    /// The niladic branch, a bare →, which has no value.
    escape,
    /// An empty line or a command, which is not expected to have a value.
    nothing,
};

/// One step of a compiled line. Each `Op` uses only some of the fields.
struct Instruction {
    Op op = Op::finish;
    AxisChoice axis = AxisChoice::last;
    Ending ending = Ending::show;
    Fault fault = Fault::syntax;
    Cause cause = Cause::none;
    /// At the end of a statement: another follows, after the diamond at `operand_column`. For a watch: its
    /// step applies a function.
    bool more = false;
    /// For a call: having no result is a VALUE ERROR.
    bool needs_result = true;
    /// For a system function: there is a left argument.
    bool has_left = false;
    /// The number of arguments of a call, or of elements of a list.
    std::uint16_t count = 0;
    /// Where it stands in the line: for the pointer of an error, and to find it again after a load.
    std::uint16_t column = 0;
    /// Where `operand` stands in the line; at the end of a statement, where the diamond does.
    std::uint16_t operand_column = 0;
    /// How many of this line's values lie on the stack under the result.
    std::uint16_t depth = 0;
    /// What `push` pushes; for others, a left argument or indexed array that need not be pushed.
    const Value* operand = nullptr;
    Symbol* symbol = nullptr;
    const Primitive* primitive = nullptr;
    const ScalarFunction* scalar = nullptr;
    /// The right operand of an inner product.
    const ScalarFunction* inner = nullptr;
    const SystemFunction* system = nullptr;

    /// Whether a line can be left half run here, while it waits for a call to return or for input.
    [[nodiscard]] bool waits() const {
        return op == Op::call || op == Op::apply || op == Op::call_system || op == Op::execute ||
               op == Op::read_quad || op == Op::read_quote_quad;
    }
};

/// What the grammar needs to know of a name. An undefined name parses as a variable, and `shared` is a shared
/// variable. Stored workspaces have these numbers.
enum class NameKind : std::uint8_t { variable, niladic, function, monadic_operator, dyadic_operator, shared };

/// What a line is compiled for. An `explanation` is a typed statement whose steps are to be shown.
enum class Purpose : std::uint8_t { statement, function_line, explanation };

/// The most values that the scalar lane may have to hold.
constexpr std::size_t deepest_in_lane = 256;

/// The kind that a name had when a line was compiled. How a line parses depends on it.
struct Assumption {
    Symbol* symbol;
    NameKind kind;
    bool operator==(const Assumption&) const = default;
};

struct Code : boost::intrusive_ref_counter<Code, boost::thread_unsafe_counter> {
    std::vector<Instruction> instructions;
    /// A list, because instructions point at its elements.
    std::forward_list<Value> constants;
    /// The code is right for as long as its names are of these kinds.
    std::vector<Assumption> assumptions;
    /// `SymbolTable::epoch` when the assumptions were last checked. Until that changes, they still hold.
    std::uint64_t epoch = 0;
};

using CodePtr = boost::intrusive_ptr<Code>;

}  // namespace interp
