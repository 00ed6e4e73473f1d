// The syntax that APL2 and Rationalized APL share, and the few ways in which they differ.
#pragma once

#include "interp/dialects/common/scanning.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::extended {

struct Grammar {
    /// APL2: arrays side by side are a vector, and parentheses before ← make a vector or selective
    /// specification.
    bool vector_notation;
    /// Rationalized APL: ← can name a function or operator, parentheses before it give the name, ∘ is a
    /// constant, and so is a lone ¯.
    bool names_anything;
};

/// Of a line; it keeps every column and depth of the stack within 16 bits.
constexpr std::size_t statement_limit = 30000;
/// Of parentheses, brackets and operators. It bounds the recursion of the parser and the compiler.
constexpr std::size_t nesting_limit = 250;

struct Token {
    /// `numbers` are several that stand in a longer list, as items of the vector that it is.
    enum class Kind : std::uint8_t { constant, numbers, name, symbol };

    Kind kind;
    std::size_t column;
    TextView text{};
    Value constant{};

    [[nodiscard]] bool is(char32_t symbol) const { return kind == Kind::symbol && text.front() == symbol; }
};

/// From `at` to the next diamond, a comment or the end, where `at` is left.
std::vector<Token> tokenize(Space& space, const Grammar& grammar, TextView line, std::size_t& at);

/// The parts of each node are in the order of evaluation, which is from the right.
struct Node {
    enum class Kind : std::uint8_t {
        /// An index that is left out.
        vacant,
        constant,
        numbers,
        name,
        /// T∆F or S∆F, whose name is the constant.
        control,
        builtin,
        quad,
        quote_quad,
        strand,
        /// The indices, and then the array.
        index,
        /// The right operand if there is one, the operator, and the left operand.
        derived,
        /// A value, and then the steps that are applied to it in turn. The kinds of step follow.
        chain,
        /// The function, and its left argument if there is one.
        call,
        /// The target.
        assignment,
        /// The items that stand to the left of the value, and make a vector with it.
        more_items,
    };

    Kind kind = Kind::vacant;
    std::size_t column = 0;
    /// What it gives. A niladic function and a shared variable count as variables.
    NameKind role = NameKind::variable;
    /// Of a name: what it is known to be.
    NameKind meaning = NameKind::variable;
    bool parenthesized = false;
    Value constant{};
    Symbol* symbol = nullptr;
    const Builtin* builtin = nullptr;
    std::vector<Node> parts{};
};

using Classify = std::function<NameKind(Symbol&)>;

/// The tokens must be those of an expression.
Node parse(Workspace& workspace, const Grammar& grammar, std::span<const Token> tokens,
           const Classify& classify);

CodePtr compile_line(Workspace& workspace, const Grammar& grammar, TextView line, bool in_function,
                     const NameClassifier& classify);

}  // namespace interp::extended
