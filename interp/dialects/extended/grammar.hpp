// How a line of APL2 or Rationalized APL becomes code, and the few ways in which their syntax differs.
//
// `tokenize` (tokens.cpp) splits a statement into tokens, `parse` (parser.cpp) makes a tree of them, and
// `compile_line` (compiler.cpp) runs both and turns the tree into instructions. The tree depends on which
// names are arrays, functions and operators at the time. "Specification" is IBM's word for assignment.
#pragma once

#include "interp/dialects/common/scanning.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::extended {

struct Grammar {
    const Spelling& spelling;
    /// Arrays side by side are a vector, as in APL2's 1 'AB' X.
    bool vector_notation = false;
    /// A complex number may be written by magnitude and angle, as in 1D90 or 1R2.
    bool polar_constants = false;
    /// ∘ is a constant, the boxed empty vector, and a lone ¯ is infinity.
    bool symbol_constants = false;
    /// ← can name a function or operator, and parentheses before it give the name to assign to. Otherwise
    /// they make a vector or selective specification.
    bool names_anything = false;
};

/// The most characters in a line. It keeps every column and depth of the stack within 16 bits.
constexpr std::size_t statement_limit = 30000;
/// How deeply parentheses, brackets and operators may nest. It bounds the recursion of the parser and the
/// compiler.
constexpr std::size_t nesting_limit = 250;

struct Token {
    /// In APL2, 1 2 3 4 is three tokens, since the first number may be an operand and the last may be
    /// indexed. A `numbers` token holds those in the middle, each of which is an item of the whole vector.
    enum class Kind : std::uint8_t { constant, numbers, name, symbol };

    Kind kind;
    std::size_t column;
    TextView text{};
    Value constant{};

    [[nodiscard]] bool is(char32_t symbol) const { return kind == Kind::symbol && text.front() == symbol; }
};

/// The tokens of one statement: from `at` to the next diamond, a comment or the end, where `at` is left.
std::vector<Token> tokenize(Space& space, const Grammar& grammar, TextView line, std::size_t& at);

/// A node of a statement's tree. Its parts are in the order of evaluation, which is from the right.
struct Node {
    enum class Kind : std::uint8_t {
        /// An index that is left out.
        vacant,
        constant,
        numbers,
        name,
        /// T∆F or S∆F, the trace or stop control of a function F. `constant` holds that whole name.
        control,
        builtin,
        quad,
        quote_quad,
        /// A vector written as items side by side, such as A B (C+1).
        strand,
        /// A[I;J]. Its parts are the indices, and then the array.
        index,
        /// A derived function, such as +/ or +.×. Its parts are the right operand if there is one, the
        /// operator, and the left operand.
        derived,
        /// A value, and then the steps that are applied to it in turn: A←1+B is B, the call 1+, and the
        /// assignment A←. The three kinds of step follow.
        chain,
        /// Its parts are the function, and its left argument if there is one.
        call,
        /// Its one part is the target.
        assignment,
        /// Its parts are the items that stand to the left of the value, and make a vector with it.
        more_items,
    };

    Kind kind = Kind::vacant;
    std::size_t column = 0;
    /// What the node gives when evaluated. A niladic function and a shared variable count as variables.
    NameKind role = NameKind::variable;
    /// For a name, its real kind, which tells those two from a plain variable.
    NameKind meaning = NameKind::variable;
    bool parenthesized = false;
    Value constant{};
    Symbol* symbol = nullptr;
    const Builtin* builtin = nullptr;
    std::vector<Node> parts{};

    /// Whether it is the primitive or system function of that name.
    [[nodiscard]] bool is(TextView spelt) const { return kind == Kind::builtin && builtin->name == spelt; }
};

using Classify = std::function<NameKind(Symbol&)>;

/// The tokens must be those of an expression, without the → of a branch. Throws `Malformed`.
Node parse(Workspace& workspace, const Grammar& grammar, std::span<const Token> tokens,
           const Classify& classify);

CodePtr compile_line(Workspace& workspace, const Grammar& grammar, TextView given, Purpose purpose,
                     const NameClassifier& classify);

}  // namespace interp::extended
