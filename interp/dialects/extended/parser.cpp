// Parses the tokens of a statement into a tree, reading from the right as APL is evaluated.
//
// A "unit" is a token or a group in parentheses, with any brackets after it. A "phrase" is an array or a
// whole function. An operator takes one unit on its right, and a whole phrase on its left: +.×/ is (+.×)/.
#include <deque>
#include <map>
#include <ranges>

#include "interp/array/conversions.hpp"
#include "interp/dialects/common/brackets.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/grammar.hpp"

namespace interp::extended {
namespace {

using enum Node::Kind;

bool is_array(const Node& node) { return node.role == NameKind::variable; }
bool is_operator(const Node& node) { return !is_array(node) && node.role != NameKind::function; }

template <class... Parts>
Node node_of(Node::Kind kind, std::size_t column, NameKind role, Parts... parts) {
    Node node{.kind = kind, .column = column, .role = role};
    (node.parts.push_back(std::move(parts)), ...);
    return node;
}

Node builtin_node(const Builtin& row, std::size_t column) {
    return {.kind = builtin, .column = column, .role = row.kind, .builtin = &row};
}

[[noreturn]] void refuse_bracket(const Token& token) { throw Malformed(token.column); }

/// What the parsers of a statement and of its groups have in common.
struct Statement {
    Workspace& workspace;
    const Grammar& grammar;
    const Classify& classify;
    std::span<const Token> tokens;
    /// For each closing parenthesis or bracket, the index of the token that opens it.
    std::vector<std::size_t> partners;
    /// The kinds that names take on by assignments further to the right, which will have run by this point.
    std::map<const Symbol*, NameKind> assigned{};
};

class Parser {
public:
    /// For the tokens from `first` up to `end`.
    Parser(Statement& statement, std::size_t first, std::size_t end, std::size_t depth)
        : statement_(statement), first_(first), unread_(end), depth_(depth) {}

    Node expression() {
        if (peek(0) == nullptr)
            throw Malformed(statement_.tokens[unread_ > first_ ? unread_ - 1 : unread_].column,
                            Cause::omitted);
        Node whole = node_of(chain, 0, NameKind::variable, phrase(depth_));
        whole.role = whole.parts.front().role;
        while (peek(0) != nullptr || unread_ > first_) {
            const bool assigning = peek(0) == nullptr;
            whole.parts.push_back(assigning ? specification(whole.role) : step(whole));
            if (assigning && is_part_of_function(whole)) whole = function_around(std::move(whole));
        }
        whole.column = whole.parts.back().column;
        return whole.parts.size() == 1 ? std::move(whole.parts.front()) : std::move(whole);
    }

private:
    /// Looks ahead, leftwards, among the units that have not been taken. Null at a ← or the start.
    const Node* peek(std::size_t ahead) {
        while (ahead_.size() <= ahead && unread_ > first_ && !statement_.tokens[unread_ - 1].is(U'←'))
            ahead_.push_back(unit(depth_));
        return ahead < ahead_.size() ? &ahead_[ahead] : nullptr;
    }

    Node take() {
        Node node = std::move(ahead_.front());
        ahead_.pop_front();
        return node;
    }

    bool next_is(std::size_t ahead, NameKind role) {
        return peek(ahead) != nullptr && peek(ahead)->role == role;
    }
    /// Whether the next unit is an array, and is not the right operand of an operator.
    bool at_argument() { return next_is(0, NameKind::variable) && !next_is(1, NameKind::dyadic_operator); }

    static void limit(std::size_t depth, std::size_t column) {
        if (depth > nesting_limit) throw Malformed(column, Cause::depth, Fault::limit);
    }

    Node unit(std::size_t depth) {
        const Token& token = statement_.tokens[--unread_];
        limit(depth, token.column);
        if (token.is(U')')) return group(depth);
        if (token.is(U']')) return bracketed(depth);
        if (token.kind == Token::Kind::name) return named(token);
        if (token.kind != Token::Kind::symbol)
            return {.kind = token.kind == Token::Kind::numbers ? numbers : constant,
                    .column = token.column,
                    .constant = token.constant};
        if (token.is(U'⎕') || token.is(U'⍞'))
            return {.kind = token.is(U'⎕') ? quad : quote_quad, .column = token.column};
        const Builtin* row = statement_.workspace.dialect().find_builtin(token.text);
        if (row == nullptr) throw Malformed(token.column);
        if (token.is(U'⍬'))
            return {.kind = constant,
                    .column = token.column,
                    .constant = vector_of(statement_.workspace.space(), {})};
        return builtin_node(*row, token.column);
    }

    Node group(std::size_t depth) {
        const std::size_t close = std::exchange(unread_, statement_.partners[unread_]);
        if (close == unread_ + 1) throw Malformed(statement_.tokens[unread_].column);
        Node inside = Parser(statement_, unread_ + 1, close, depth + 1).expression();
        inside.parenthesized = true;
        return inside;
    }

    std::vector<Node> index_list(std::size_t first, std::size_t end, std::size_t depth) {
        std::vector<Node> list;
        for (std::size_t at = end;; end = --at) {
            for (; at > first && !statement_.tokens[at - 1].is(U';'); --at)
                if (statement_.tokens[at - 1].is(U')') || statement_.tokens[at - 1].is(U']'))
                    at = statement_.partners[at - 1] + 1;
            list.push_back(at == end ? Node() : Parser(statement_, at, end, depth + 1).expression());
            if (!is_array(list.back())) throw Malformed(list.back().column, Cause::name_class);
            if (at == first) return list;
        }
    }

    /// Brackets and the unit to their left: an index if that is an array, and otherwise an axis.
    Node bracketed(std::size_t depth) {
        const std::size_t close = std::exchange(unread_, statement_.partners[unread_]);
        const std::size_t column = statement_.tokens[unread_].column;
        std::vector<Node> list = index_list(unread_ + 1, close, depth);
        if (unread_ == first_) throw Malformed(column);
        Node target = unit(depth + 1);
        if (is_array(target)) {
            list.push_back(std::move(target));
            return {.kind = index, .column = column, .parts = std::move(list)};
        }
        if (list.size() > 1 || list.front().kind == vacant || target.role == NameKind::dyadic_operator)
            throw Malformed(target.column, Cause::axis, Fault::index);
        // After an operator, the axis belongs to the function that `phrase` will derive.
        const NameKind role = target.role;
        const std::size_t start = target.column;
        return node_of(derived, start, role, std::move(list.front()), builtin_node(axis_form, column),
                       std::move(target));
    }

    Node named(const Token& token) {
        SymbolTable& symbols = statement_.workspace.symbols();
        if (is_distinguished(token.text)) {
            const Text spelt = characters::capitals(token.text);
            if (const Builtin* row = statement_.workspace.dialect().find_builtin(spelt))
                return builtin_node(*row, token.column);
            Symbol* variable = symbols.find(spelt);
            if (variable == nullptr) throw Malformed(token.column);
            return {.kind = name, .column = token.column, .symbol = variable};
        }
        if (token.text.size() > 2 && (token.text.starts_with(U"T∆") || token.text.starts_with(U"S∆")))
            return {.kind = control,
                    .column = token.column,
                    .constant = text_vector(statement_.workspace.space(), token.text)};
        Symbol& symbol = symbols.intern(token.text);
        const auto assigned = statement_.assigned.find(&symbol);
        const NameKind meaning =
            assigned != statement_.assigned.end() ? assigned->second : statement_.classify(symbol);
        const bool gives_array = meaning == NameKind::niladic || meaning == NameKind::shared;
        return {.kind = name,
                .column = token.column,
                .role = gives_array ? NameKind::variable : meaning,
                .meaning = meaning,
                .symbol = &symbol};
    }

    /// Takes the arrays that stand next, side by side, as items of a vector. Only APL2 has such vectors.
    void take_items(std::vector<Node>& items) {
        while (statement_.grammar.vector_notation && at_argument()) items.push_back(take());
    }

    /// The vector that ends with `last`, or just `last` if it stands alone. Constant items make one constant.
    Node vector(Node last) {
        const std::size_t start = last.column;
        Node all = node_of(strand, start, NameKind::variable, std::move(last));
        take_items(all.parts);
        if (all.parts.size() == 1) return std::move(all.parts.front());
        all.column = all.parts.back().column;
        if (std::ranges::any_of(
                all.parts, [](const Node& item) { return item.kind != constant && item.kind != numbers; }))
            return all;
        Space& space = statement_.workspace.space();
        std::vector<Value> items;
        for (const Node& part : std::views::reverse(all.parts)) {
            if (part.kind == constant) items.push_back(part.constant);
            for (std::size_t i = 0; part.kind == numbers && i < View(part.constant).count(); ++i)
                items.push_back(item_at(space, View(part.constant), i));
        }
        return {.kind = constant, .column = all.column, .constant = vector_of(space, items)};
    }

    Node left_operand(const Node& op, std::size_t depth) {
        if (peek(0) == nullptr) throw Malformed(op.column, Cause::omitted);
        Node operand = phrase(depth + 1);
        if (is_operator(operand)) throw Malformed(operand.column, Cause::omitted);
        return operand;
    }

    /// Gives a monadic operator its operand. An axis moves outside: f/[K] becomes (f/)[K].
    static Node applied(Node op, Node operand) {
        const std::size_t start = operand.column;
        if (op.kind != derived)
            return node_of(derived, start, NameKind::function, std::move(op), std::move(operand));
        op.parts.back() = applied(std::move(op.parts.back()), std::move(operand));
        op.role = NameKind::function;
        op.column = start;
        return op;
    }

    /// An array, a function with all its operators and operands, or an operator that stands alone.
    Node phrase(std::size_t depth) {
        Node last = take();
        limit(depth, last.column);
        if (is_operator(last) && peek(0) == nullptr) return last;
        if (last.role == NameKind::dyadic_operator) throw Malformed(last.column, Cause::omitted);
        if (last.role == NameKind::monadic_operator) {
            Node operand = left_operand(last, depth);
            return applied(std::move(last), std::move(operand));
        }
        if (!next_is(0, NameKind::dyadic_operator))
            return is_array(last) ? vector(std::move(last)) : std::move(last);
        Node op = take();
        Node operand = left_operand(op, depth);
        const std::size_t start = operand.column;
        return node_of(derived, start, NameKind::function, std::move(last), std::move(op),
                       std::move(operand));
    }

    /// Whether what has just been assigned is a right operand, or an operator that has an operand to its left
    /// (Rationalized APL, section E).
    bool is_part_of_function(const Node& named) {
        return statement_.grammar.names_anything &&
               (next_is(0, NameKind::dyadic_operator) ||
                (named.role == NameKind::monadic_operator && peek(0) != nullptr));
    }

    /// Puts such an assignment back as a unit, and parses the function that it is part of.
    Node function_around(Node named) {
        named.column = named.parts.back().column;
        ahead_.push_front(std::move(named));
        return node_of(chain, 0, NameKind::function, phrase(++depth_));
    }

    Node step(const Node& so_far) {
        if (!is_array(so_far)) throw Malformed(so_far.parts.front().column, Cause::omitted);
        if (at_argument() && statement_.grammar.vector_notation) {
            Node more = node_of(more_items, peek(0)->column, NameKind::variable);
            take_items(more.parts);
            return more;
        }
        Node function = phrase(depth_);
        if (is_operator(function)) throw Malformed(function.column, Cause::omitted);
        // A name that has no meaning was most likely meant for a function.
        if (is_array(function) && function.kind == name && !function.symbol->in_use())
            throw Malformed(function.column, Fault::value);
        if (is_array(function)) throw Malformed(function.column);
        const std::size_t column = function.column;
        Node step = node_of(call, column, NameKind::variable, std::move(function));
        if (at_argument()) step.parts.push_back(vector(take()));
        return step;
    }

    /// The ← and its target. `given` is the kind of thing that is being assigned.
    Node specification(NameKind given) {
        const std::size_t arrow = statement_.tokens[--unread_].column;
        if (unread_ == first_ || statement_.tokens[unread_ - 1].is(U'←')) throw Malformed(arrow);
        Node target = unit(depth_);
        const bool plain_name =
            target.kind == name && !target.parenthesized && target.symbol->system == nullptr;
        const bool names_anything = statement_.grammar.names_anything;
        const bool assignable =
            target.parenthesized ? is_array(target)
            : target.kind == name
                ? names_anything || target.meaning == NameKind::variable || target.meaning == NameKind::shared
                : target.kind == index || target.kind == control || target.kind == quad ||
                      target.kind == quote_quad;
        const bool takes_any = names_anything && (plain_name || target.parenthesized || target.kind == quad);
        if (!assignable || (given != NameKind::variable && !takes_any))
            throw Malformed(arrow, Cause::name_class);
        if (plain_name && (target.meaning != NameKind::shared || given != NameKind::variable))
            statement_.assigned[target.symbol] = given;
        return node_of(assignment, arrow, given, std::move(target));
    }

    Statement& statement_;
    std::size_t first_;
    std::size_t unread_;
    std::size_t depth_;
    std::deque<Node> ahead_;
};

}  // namespace

Node parse(Workspace& workspace, const Grammar& grammar, std::span<const Token> tokens,
           const Classify& classify) {
    Statement statement{workspace, grammar, classify, tokens, match_brackets(tokens, refuse_bracket)};
    return Parser(statement, 0, tokens.size(), 0).expression();
}

}  // namespace interp::extended
