// Compiles the tree of a statement to instructions. A primitive that is applied directly becomes the same
// instruction as in CDC's APL; in general a function is pushed as a value, and then applied.
#include "interp/array/conversions.hpp"
#include "interp/dialects/common/code_builder.hpp"
#include "interp/dialects/extended/commands.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/grammar.hpp"
#include "interp/dialects/extended/selection.hpp"
#include "interp/dialects/extended/specification.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/primitives/scalar/pervasion.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::extended {
namespace {

std::uint16_t narrow(std::size_t n) { return static_cast<std::uint16_t>(n); }

class Compiler {
public:
    Compiler(Workspace& workspace, const Grammar& grammar, CodeBuilder& code)
        : workspace_(workspace), grammar_(grammar), code_(code) {}

    /// Emits code that leaves the node's value on the stack.
    void value(const Node& node) {
        using enum Node::Kind;
        const std::uint16_t column = narrow(node.column);
        switch (node.kind) {
        case constant: return code_.push_constant(node.constant, column);
        case name: return &node == selected_ ? copy(locations_at_, column) : load(node);
        case control: return call_on_name(line_control_function, node.constant, column, false);
        case quad: return code_.emit({.op = Op::read_quad, .column = column}, 0);
        case quote_quad: return code_.emit({.op = Op::read_quote_quad, .column = column}, 0);
        case strand: return items(node, 0);
        case index:
            for (const Node& part : node.parts) value(part);
            return code_.emit({.op = Op::index, .count = narrow(node.parts.size() - 1), .column = column},
                              node.parts.size());
        case builtin:
        case derived: return function(node);
        case chain:
            value(node.parts.front());
            for (const Node& part : std::span(node.parts).subspan(1)) step(part);
            return;
        default: return code_.emit({.op = Op::push_vacant}, 0);
        }
    }

private:
    void step(const Node& node) {
        if (node.kind == Node::Kind::call) return call(node);
        if (node.kind == Node::Kind::more_items) return items(node, 1);
        assign(node.parts.front(), node.role, narrow(node.column));
    }

    /// Makes a vector of the node's parts and of `count` items that are already on the stack.
    void items(const Node& node, std::size_t count) {
        for (const Node& item : node.parts) {
            if (item.kind != Node::Kind::numbers) {
                value(item);
                ++count;
                continue;
            }
            const View numbers(item.constant);
            for (std::size_t i = numbers.count(); i-- > 0; ++count)
                code_.push_constant(item_at(workspace_.space(), numbers, i), narrow(item.column));
        }
        code_.emit({.op = Op::strand, .count = narrow(count), .column = narrow(node.column)}, count);
    }

    /// Pushes again the value that has `place` others under it.
    void copy(std::size_t place, std::uint16_t column) {
        code_.emit({.op = Op::copy, .count = narrow(code_.depth() - 1 - place), .column = column}, 0);
    }

    void drop(std::uint16_t column) { code_.emit({.op = Op::drop, .column = column}, 2); }

    void call_system(const SystemFunction& function, std::size_t count, std::uint16_t column,
                     bool has_left = false) {
        code_.emit({.op = Op::call_system,
                    .has_left = has_left,
                    .count = narrow(count),
                    .column = column,
                    .system = &function},
                   count + (has_left ? 1 : 0));
    }

    /// Reads a shared variable or a trace or stop control through `function`, or gives it the value on the
    /// stack.
    void call_on_name(const SystemFunction& function, const Value& name, std::uint16_t column,
                      bool assigning) {
        code_.push_constant(name, column);
        call_system(function, assigning ? 2 : 1, column);
    }

    void load(const Node& name) {
        const std::uint16_t column = narrow(name.column);
        Symbol& symbol = *name.symbol;
        if (name.meaning == NameKind::shared)
            return call_on_name(shared_variable_function, text_vector(workspace_.space(), symbol.name),
                                column, false);
        if (symbol.system == nullptr && name.meaning == NameKind::variable)
            return code_.emit({.op = Op::push, .column = column, .operand = &symbol.value, .symbol = &symbol},
                              0);
        const Op named = name.meaning == NameKind::niladic ? Op::call : Op::push_function;
        code_.emit(
            {.op = symbol.system != nullptr ? Op::push_system : named, .column = column, .symbol = &symbol},
            0);
    }

    void store(const Node& name, NameKind given) {
        const std::uint16_t column = narrow(name.column);
        Symbol& symbol = *name.symbol;
        const bool plain = name.meaning == NameKind::variable && given == NameKind::variable;
        if (name.meaning == NameKind::shared && given == NameKind::variable)
            return call_on_name(shared_variable_function, text_vector(workspace_.space(), symbol.name),
                                column, true);
        if (!plain && !grammar_.names_anything) throw Malformed(name.column, Cause::name_class);
        const Op op = symbol.system != nullptr ? Op::assign_system : plain ? Op::assign : Op::rebind;
        code_.emit({.op = op, .column = column, .symbol = &symbol}, 1);
    }

    /// Assigns the value on the stack, which stays there. `given` says what kind of thing that value is.
    void assign(const Node& target, NameKind given, std::uint16_t arrow) {
        using enum Node::Kind;
        const std::uint16_t column = narrow(target.column);
        if (target.parenthesized && grammar_.names_anything) {
            value(target);
            return call_system(indirect_assignment_function, 2, arrow);
        }
        switch (target.kind) {
        case name: return store(target, given);
        case control: return call_on_name(line_control_function, target.constant, column, true);
        case quad: return code_.emit({.op = Op::write_quad, .column = column}, 1);
        case quote_quad: return code_.emit({.op = Op::write_quote_quad, .column = column}, 1);
        case strand: return assign_vector(target, arrow);
        default: break;
        }
        const bool indexed = target.kind == index && target.parts.back().kind == name &&
                             target.parts.back().meaning == NameKind::variable;
        if (!indexed) return assign_selection(target, arrow);
        for (const Node& part : std::span(target.parts).first(target.parts.size() - 1)) value(part);
        code_.emit({.op = Op::assign_indexed,
                    .count = narrow(target.parts.size() - 1),
                    .column = column,
                    .symbol = target.parts.back().symbol},
                   target.parts.size());
    }

    void assign_vector(const Node& names, std::uint16_t arrow) {
        const std::size_t given = code_.depth() - 1;
        for (std::size_t place = names.parts.size(); const Node& name : names.parts) {
            if (name.kind != Node::Kind::name) throw Malformed(name.column, Cause::name_class);
            copy(given, arrow);
            code_.push_constant(Value::integer(--place), arrow);
            code_.push_constant(Value::integer(names.parts.size()), arrow);
            call_system(item_for_name_function, 3, arrow);
            store(name, NameKind::variable);
            drop(arrow);
        }
    }

    // As in (2↑V)←0. The selection is made from an array of V's locations, and so says where the values go
    // (see specification.hpp).
    void assign_selection(const Node& selection, std::uint16_t arrow) {
        const std::size_t given = code_.depth() - 1;
        const Selection chosen = examine_selection(selection);
        const Node& variable = *chosen.variable;
        load(variable);
        if (chosen.path != nullptr) {
            value(*chosen.path);
            copy(given, arrow);
            call_system(replace_picked_function, 3, arrow);
        } else {
            call_system(chosen.deep ? deep_locations_function : locations_function, 1, arrow);
            Compiler selecting = *this;
            selecting.selected_ = &variable;
            selecting.locations_at_ = given + 1;
            selecting.value(selection);
            load(variable);
            copy(given, arrow);
            code_.push_constant(Value::integer(chosen.levels), arrow);
            call_system(replace_items_function, 5, arrow);
        }
        store(variable, NameKind::variable);
        drop(arrow);
    }

    /// Derives a function such as +/ while compiling. No value unless it is made only of primitives and
    /// constants, and can be derived without an error.
    Value constant_function(const Node& node) {
        if (node.kind == Node::Kind::builtin) return operation(workspace_, *node.builtin);
        if (node.kind != Node::Kind::derived)
            return node.kind == Node::Kind::constant ? node.constant : Value();
        std::vector<Value> parts;
        for (const Node& part : node.parts)
            if (parts.emplace_back(constant_function(part)).is_none()) return {};
        try {
            return derive(workspace_, parts.end()[-2], parts.back(),
                          parts.size() == 3 ? parts.front() : Value());
        } catch (const Error& error) {
            if (error.fault() == Fault::interrupt) throw;
            return {};
        }
    }

    void function(const Node& node) {
        if (node.kind == Node::Kind::derived && node.role != NameKind::function)
            throw Malformed(node.column, Cause::omitted);
        if (Value known = constant_function(node); !known.is_none())
            return code_.push_constant(std::move(known), narrow(node.column));
        for (const Node& part : node.parts) value(part);
        code_.emit({.op = Op::derive, .count = narrow(node.parts.size() - 1), .column = narrow(node.column)},
                   node.parts.size());
    }

    /// The instruction that applies this builtin with no need to push it as a value, if there is one.
    [[nodiscard]] static std::optional<Instruction> direct_form(const Builtin& row, bool dyadic) {
        const AxisChoice axis = row.primitive.first_axis ? AxisChoice::first : AxisChoice::last;
        if (row.control != nullptr || row.define != nullptr) return std::nullopt;
        if (row.system.call != nullptr && row.system.accepts(dyadic))
            return Instruction{.op = Op::call_system, .has_left = dyadic, .count = 1, .system = &row.system};
        if (dyadic ? row.primitive.has_dyadic() : row.primitive.has_monadic())
            return Instruction{
                .op = dyadic ? Op::dyadic : Op::monadic, .axis = axis, .primitive = &row.primitive};
        const ScalarFunction* scalar = row.scalar ? find_pervasive_function(row.name.front()) : nullptr;
        if (scalar == nullptr || (dyadic ? scalar->dyadic : scalar->monadic).on_numbers == nullptr)
            return std::nullopt;
        return Instruction{.op = dyadic ? Op::scalar_dyadic : Op::scalar_monadic, .scalar = scalar};
    }

    void call(const Node& step) {
        const Node& f = step.parts.front();
        const bool dyadic = step.parts.size() == 2;
        const std::uint16_t count = narrow(step.parts.size());
        std::optional<Instruction> direct =
            f.kind == Node::Kind::builtin ? direct_form(*f.builtin, dyadic) : std::nullopt;
        if (f.kind == Node::Kind::name && !grammar_.names_anything)
            direct = {.op = Op::call, .count = count, .symbol = f.symbol};
        if (!dyadic && replicates_or_expands(f)) {
            // Replicate or expand, as in 1 0 1/V: the array operand can be passed as a left argument.
            const Primitive& row = f.parts.front().builtin->primitive;
            value(f.parts.back());
            return code_.emit({.op = Op::dyadic,
                               .axis = row.first_axis ? AxisChoice::first : AxisChoice::last,
                               .column = narrow(f.parts.front().column),
                               .primitive = &row},
                              2);
        }
        if (!direct) value(f);
        if (dyadic) value(step.parts.back());
        Instruction instruction = direct.value_or(Instruction{.op = Op::apply, .count = count});
        instruction.column = narrow(step.column);
        code_.emit(instruction, count + (direct ? 0 : std::size_t{1}));
    }

    Workspace& workspace_;
    const Grammar& grammar_;
    CodeBuilder& code_;
    /// In a selective specification: the name that stands for its locations, and their place on the stack.
    const Node* selected_ = nullptr;
    std::size_t locations_at_ = 0;
};

/// Whether the statement's value is printed. An assignment's is not, unless it is in parentheses, nor is
/// that of a monadic ⊣.
Ending ending_of(const Node& root, CodeBuilder& code) {
    const Node& last = root.kind == Node::Kind::chain ? root.parts.back() : root;
    if (last.kind == Node::Kind::assignment) return root.parenthesized ? Ending::show : Ending::quiet;
    code.end_expression();
    if (last.kind == Node::Kind::call && last.parts.size() == 1 && last.parts.front().is(U"⊣"))
        return Ending::quiet;
    const bool executes =
        last.kind == Node::Kind::call && (last.parts.front().is(U"⍎") || last.parts.front().is(U"⎕EA"));
    return executes ? Ending::executed : Ending::show;
}

Ending compile_statement(Workspace& workspace, const Grammar& grammar, CodeBuilder& code,
                         std::span<const Token> tokens, const NameClassifier& classify) {
    const bool branch = !tokens.empty() && tokens.front().is(U'→');
    if (tokens.size() == (branch ? 1 : 0)) {
        code.emit({.op = Op::push_vacant}, 0);
        return branch ? Ending::escape : Ending::nothing;
    }
    const Node root = parse(workspace, grammar, tokens.subspan(branch ? 1 : 0), [&](Symbol& symbol) {
        const NameKind kind = classify(symbol);
        code.assume(symbol, kind);
        return kind;
    });
    if (root.role != NameKind::variable && (branch || !grammar.names_anything))
        throw Malformed(root.column, Cause::omitted);
    Compiler(workspace, grammar, code).value(root);
    return branch ? Ending::branch : ending_of(root, code);
}

}  // namespace

CodePtr compile_line(Workspace& workspace, const Grammar& grammar, TextView given, Purpose purpose,
                     const NameClassifier& classify) {
    // The argument of ⍎ was data when it was typed, and so still has its look-alikes.
    const Text line = characters::fold_symbols(given);
    CodeBuilder code(purpose);
    const bool in_function = purpose == Purpose::function_line;
    if (line.size() > statement_limit) return code.finish_with(Fault::limit, 0);
    if (!in_function && line.starts_with(U')'))
        return call_with_line(workspace.space(), line, command_function);
    if (!in_function && (line.starts_with(U'∇') || line.starts_with(U'⍫')))
        return call_with_line(workspace.space(), line, editor_function);
    for (std::size_t at = label_of(line, workspace.symbols().spelling()).empty() ? 0 : line.find(U':') + 1;;
         ++at) {
        const auto at_diamond = [&] { return at < line.size() && line[at] == U'⋄'; };
        try {
            const std::vector<Token> tokens = tokenize(workspace.space(), grammar, line, at);
            const Ending ending = compile_statement(workspace, grammar, code, tokens, classify);
            const std::uint16_t column = narrow(tokens.empty() ? at : tokens.front().column);
            if (!at_diamond()) return code.finish(ending, 0, column);
            code.separate(ending, column, narrow(at));
        } catch (const Malformed& error) {
            if (!at_diamond()) return code.finish_with(error.fault(), narrow(error.column), error.cause());
            code.separate_with(error.fault(), narrow(error.column), error.cause(), narrow(at));
        }
    }
}

}  // namespace interp::extended
