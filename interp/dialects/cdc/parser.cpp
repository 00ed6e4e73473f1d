// A recursive-descent parser for CDC's statements. Tokens are read from the right, which is the order of
// evaluation, so the "next" token is the one to the left. Each construct emits its instructions as it is
// recognized.
#include "interp/dialects/cdc/parser.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/primitives.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/dialects/cdc/tokens.hpp"
#include "interp/dialects/common/brackets.hpp"
#include "interp/dialects/common/code_builder.hpp"
#include "interp/primitives/scalar/function.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::cdc {
namespace {

/// Appendix A, "LIMIT ERROR". It also bounds the depth of the parser's recursion.
constexpr std::size_t statement_limit = 150;

bool is_primitive(const Token& token) {
    return token.kind == Token::Kind::symbol && (find_scalar_function(token.text.front()) != nullptr ||
                                                 find_primitive(token.text.front()) != nullptr);
}

bool is_slash(const Token& token) {
    return token.is(U'/') || token.is(U'⌿') || token.is(U'\\') || token.is(U'⍀');
}

/// The operand of a reduction, scan or product. MIXED FUNCTION unless it is a dyadic scalar function.
const ScalarFunction* operand_function(const Token& token) {
    if (!is_primitive(token)) throw Malformed(token.column);
    const ScalarFunction* f = find_scalar_function(token.text.front());
    if (f == nullptr || f->dyadic.on_numbers == nullptr) throw Malformed(token.column, Fault::mixed_function);
    return f;
}

[[noreturn]] void refuse_unmatched(const Token& token) { throw Malformed(token.column); }

class Parser {
public:
    Parser(Workspace& workspace, CodeBuilder& code, const NameClassifier& classify, TextView statement)
        : symbols_(workspace.symbols()), code_(code), classify_(classify),
          tokens_(tokenize(workspace.space(), statement)),
          partners_(match_brackets(tokens_, refuse_unmatched)), unread_(tokens_.size()) {}

    CodePtr statement() {
        const bool branch = !tokens_.empty() && tokens_.front().is(U'→');
        const std::uint16_t column = tokens_.empty() ? 0 : tokens_.front().column;
        first_ = branch ? 1 : 0;
        const std::uint16_t count = list(branch);
        if (unread_ > first_) reject(take());
        Ending ending = last_ending_;
        if (branch) ending = ending == Ending::nothing ? Ending::escape : Ending::branch;
        if (count > 1)
            code_.emit({.op = Op::print_list, .ending = ending, .count = count, .column = column}, count);
        return code_.finish(ending, count > 1 ? count : 0, column);
    }

private:
    [[noreturn]] static void reject(const Token& token) { throw Malformed(token.column); }

    [[nodiscard]] bool next_is(char32_t symbol) const { return unread_ > first_ && next().is(symbol); }
    [[nodiscard]] const Token& next() const { return tokens_[unread_ - 1]; }
    const Token& take() { return tokens_[--unread_]; }

    /// Takes the next token. If there is none in this expression, the error points at `neighbour`.
    const Token& take_before(const Token& neighbour) {
        if (at_boundary()) reject(neighbour);
        return take();
    }

    /// Whether the left end of an expression has been reached.
    [[nodiscard]] bool at_boundary() const {
        return unread_ == first_ || next_is(U'(') || next_is(U'[') || next_is(U';');
    }

    /// A bracket that follows a primitive function holds an axis, not an index.
    [[nodiscard]] bool at_axis() const {
        return next_is(U']') && partners_[unread_ - 1] > first_ &&
               is_primitive(tokens_[partners_[unread_ - 1] - 1]);
    }

    Symbol& symbol_for(const Token& name) {
        if (!is_distinguished(name.text)) return symbols_.intern(name.text);
        Symbol* variable = symbols_.find(name.text);
        if (variable == nullptr) reject(name);
        return *variable;
    }

    /// Also records the kind of a user's name as an assumption of the code.
    NameKind kind_of(const Token& name) {
        if (find_system_function(name.text) != nullptr) return NameKind::function;
        Symbol& symbol = symbol_for(name);
        if (symbol.system != nullptr) return NameKind::variable;
        const NameKind kind = classify_(symbol);
        code_.assume(symbol, kind);
        return kind;
    }

    /// Whether what stands to the left can be an argument.
    bool at_operand() {
        if (at_boundary()) return false;
        const Token& token = next();
        if (token.kind == Token::Kind::name) return kind_of(token) != NameKind::function;
        return token.kind == Token::Kind::constant || token.is(U')') || token.is(U'⎕') || token.is(U'⍞') ||
               (token.is(U']') && !at_axis());
    }

    /// Whether the operand to the left is only a constant or a variable.
    bool at_plain_operand() {
        return next().kind == Token::Kind::constant ||
               (next().kind == Token::Kind::name && kind_of(next()) == NameKind::variable);
    }

    /// Expressions separated by semicolons, any of which may be left out. Returns how many there are. After a
    /// branch arrow, the leftmost must have a result.
    std::uint16_t list(bool after_branch = false) {
        for (std::uint16_t count = 1;; ++count, take()) {
            const bool vacant = at_boundary();
            if (vacant)
                code_.emit({.op = Op::push_vacant}, 0);
            else
                expression();
            const bool leftmost = !next_is(U';');
            last_ending_ = after_branch && leftmost && !vacant ? Ending::branch : code_.end_expression();
            if (leftmost) return count;
        }
    }

    void expression() {
        if (!listed_call()) operand();
        while (!at_boundary()) {
            if (next_is(U'←'))
                assignment();
            else
                application();
        }
    }

    /// A single expression in parentheses or brackets, whose closing symbol is next.
    void enclosed() {
        const Token& closing = take();
        if (at_boundary()) reject(closing);
        expression();
        if (next_is(U';')) reject(next());
        take();
    }

    void operand() {
        if (!at_operand()) reject(next());
        if (next_is(U')')) return enclosed();
        if (next_is(U']')) return indexed();
        const Token& token = take();
        const std::uint16_t column = token.column;
        if (token.kind == Token::Kind::constant) return code_.push_constant(token.constant, column);
        if (token.kind == Token::Kind::symbol)
            return code_.emit({.op = token.is(U'⎕') ? Op::read_quad : Op::read_quote_quad, .column = column},
                              0);
        Symbol& symbol = symbol_for(token);
        if (symbol.system != nullptr)
            code_.emit({.op = Op::push_system, .column = column, .symbol = &symbol}, 0);
        else if (kind_of(token) == NameKind::niladic)
            code_.emit({.op = Op::call, .column = column, .symbol = &symbol}, 0);
        else
            code_.emit({.op = Op::push, .column = column, .operand = &symbol.value, .symbol = &symbol}, 0);
    }

    void indexed() {
        take();
        const std::uint16_t count = list();
        const Token& bracket = take();
        if (at_boundary()) reject(bracket);
        operand();
        code_.emit({.op = Op::index, .count = count, .column = bracket.column}, count + std::size_t{1});
    }

    void assignment() {
        const Token& arrow = take();
        std::uint16_t count = 0;
        const Token* target = &take_before(arrow);
        if (target->is(U']')) {
            count = list();
            target = &take_before(take());
        }
        if (count == 0 && (target->is(U'⎕') || target->is(U'⍞')))
            return code_.emit(
                {.op = target->is(U'⎕') ? Op::write_quad : Op::write_quote_quad, .column = target->column},
                1);
        if (target->kind != Token::Kind::name || kind_of(*target) != NameKind::variable) reject(arrow);
        Symbol& symbol = symbol_for(*target);
        const Op whole = symbol.system != nullptr ? Op::assign_system : Op::assign;
        code_.emit({.op = count > 0 ? Op::assign_indexed : whole,
                    .count = count,
                    .column = target->column,
                    .symbol = &symbol},
                   count + std::size_t{1});
    }

    /// Compiles the left argument, and says whether there is one.
    bool left_argument() {
        if (!at_operand()) return false;
        operand();
        return true;
    }

    /// A function, with its axis, operator and left argument, applied to the value on its right.
    void application() {
        if (at_operand()) {
            // Two operands side by side. Appendix A: a function that has no definition is a VALUE ERROR, so a
            // name is evaluated before the SYNTAX ERROR is raised.
            const Token& token = next();
            if (token.kind == Token::Kind::name && kind_of(token) == NameKind::variable) operand();
            reject(token);
        }
        const bool has_axis = at_axis();
        if (has_axis) enclosed();
        const Token& token = take();
        if (token.kind == Token::Kind::name) return named_call(token);
        if (!is_primitive(token)) reject(token);
        if (is_slash(token) && !at_boundary() && is_primitive(next())) return reduction(token, has_axis);
        if (next_is(U'.')) return product(token, has_axis);
        primitive(token, has_axis);
    }

    void named_call(const Token& name) {
        if (const SystemFunction* function = find_system_function(name.text))
            return system_call(name, *function, 1);
        const std::uint16_t count = left_argument() ? 2 : 1;
        code_.emit({.op = Op::call, .count = count, .column = name.column, .symbol = &symbol_for(name)},
                   count);
    }

    void system_call(const Token& name, const SystemFunction& function, std::uint16_t count) {
        const bool has_left = left_argument();
        if (!function.accepts(has_left)) reject(name);
        code_.emit({.op = Op::call_system,
                    .has_left = has_left,
                    .count = count,
                    .column = name.column,
                    .system = &function},
                   count + (has_left ? std::size_t{1} : 0));
    }

    /// A ⎕FRMT (B1;B2), the one place where a list stands in parentheses.
    bool listed_call() {
        if (!next_is(U')') || partners_[unread_ - 1] == first_) return false;
        const Token& name = tokens_[partners_[unread_ - 1] - 1];
        const SystemFunction* function = find_system_function(name.text);
        if (function == nullptr || function->form != SystemFunction::Form::dyadic_with_list) return false;
        take();
        const std::uint16_t count = list();
        take();
        system_call(take(), *function, count);
        return true;
    }

    static AxisChoice axis_choice(const Token& token, const Primitive& f, bool has_axis) {
        if (has_axis && f.first_axis) reject(token);
        if (has_axis) return AxisChoice::given;
        return f.first_axis ? AxisChoice::first : AxisChoice::last;
    }

    void reduction(const Token& slash, bool has_axis) {
        const Primitive& row = *find_primitive(slash.text.front());
        const Token& token = take();
        const ScalarFunction* f = operand_function(token);
        if (at_operand()) reject(token);
        code_.emit({.op = row.dyadic_along == compress ? Op::reduce : Op::scan,
                    .axis = axis_choice(slash, row, has_axis),
                    .column = token.column,
                    .scalar = f},
                   has_axis ? 2 : 1);
    }

    void product(const Token& right, bool has_axis) {
        const Token& left = take_before(take());
        const ScalarFunction* g = operand_function(right);
        const ScalarFunction* f = left.is(U'∘') ? nullptr : operand_function(left);
        if (has_axis || !left_argument()) reject(left);
        if (f == nullptr)
            code_.emit({.op = Op::outer_product, .column = left.column, .scalar = g}, 2);
        else
            code_.emit({.op = Op::inner_product, .column = left.column, .scalar = f, .inner = g}, 2);
    }

    void primitive(const Token& token, bool has_axis) {
        const Primitive* f = find_primitive(token.text.front());
        // A/⍳B is compiled as a single function.
        const bool of_indices = f != nullptr && f->dyadic_along == compress && !has_axis && at_operand() &&
                                code_.retract(index_generator, !at_plain_operand());
        const bool dyadic = left_argument();
        const std::size_t consumed = (dyadic ? 2 : 1) + (has_axis ? 1 : 0);
        if (of_indices) return code_.emit({.op = Op::compress_indices, .column = token.column}, consumed);
        if (has_axis && (f == nullptr || (dyadic ? f->dyadic_along == nullptr : f->monadic_along == nullptr)))
            reject(token);
        if (token.is(U'⍎') && !dyadic)
            return code_.emit({.op = Op::execute, .column = token.column}, consumed);

        if (f == nullptr) {
            const ScalarFunction* scalar = find_scalar_function(token.text.front());
            if ((dyadic ? scalar->dyadic : scalar->monadic).on_numbers == nullptr)
                throw Malformed(token.column, Fault::undefined_function);
            return code_.emit({.op = dyadic ? Op::scalar_dyadic : Op::scalar_monadic,
                               .column = token.column,
                               .scalar = scalar},
                              consumed);
        }
        if (!dyadic && is_slash(token)) reject(token);
        if (!(dyadic ? f->has_dyadic() : f->has_monadic()))
            throw Malformed(token.column, Fault::undefined_function);
        code_.emit({.op = dyadic ? Op::dyadic : Op::monadic,
                    .axis = axis_choice(token, *f, has_axis),
                    .column = token.column,
                    .primitive = f},
                   consumed);
    }

    SymbolTable& symbols_;
    CodeBuilder& code_;
    const NameClassifier& classify_;
    std::vector<Token> tokens_;
    /// For each closing parenthesis or bracket, the index of the opening one.
    std::vector<std::size_t> partners_;
    /// The tokens from `first_` up to `unread_` are still to be read.
    std::size_t first_ = 0;
    std::size_t unread_;
    /// The ending of the list element that was read last, which is the leftmost.
    Ending last_ending_ = Ending::nothing;
};

}  // namespace

CodePtr compile_statement(Workspace& workspace, TextView statement, Purpose purpose,
                          const NameClassifier& classify) {
    CodeBuilder code(purpose);
    const bool in_function = purpose == Purpose::function_line;
    if (statement.size() > statement_limit) return code.finish_with(Fault::limit, statement_limit);
    if (!in_function && statement.starts_with(U')'))
        return call_with_line(workspace.space(), statement, *find_system_function(U"⎕SY"));
    if (!in_function && (statement.starts_with(U'∇') || statement.starts_with(U'⍫')))
        return call_with_line(workspace.space(), statement, *find_system_function(U"⎕FD"));
    try {
        return Parser(workspace, code, classify, statement).statement();
    } catch (const Malformed& error) {
        return code.finish_with(error.fault(), static_cast<std::uint16_t>(error.column));
    }
}

}  // namespace interp::cdc
