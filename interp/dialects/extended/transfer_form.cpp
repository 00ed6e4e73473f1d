// Writes and reads transfer forms, for ⎕TF. A form is not compiled: it is read by evaluating its tree, so
// that it may be longer than any statement, and can call no defined function.
#include "interp/dialects/extended/transfer_form.hpp"

#include <ranges>

#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/extended.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::extended {
namespace {

Value evaluated(Session& session, const Node& node);

Value called(Session& session, const Node& step, const Value& right) {
    require(step.kind == Node::Kind::call, Fault::domain);
    const Value f = evaluated(session, step.parts.front());
    const Value left = step.parts.size() == 2 ? evaluated(session, step.parts.back()) : Value();
    const Operation& op = operation_of(f);
    if (op.pure) return apply_now(session.workspace(), f, left, right);
    require((op.is(U"⎕UCS") || op.is(U"⎕AF") || op.is(U"⎕FX")) && op.builtin->system.accepts(!left.is_none()),
            Fault::domain);
    return op.builtin->system.call(session, {left, right, std::span(&right, 1), false});
}

Value chained(Session& session, std::span<const Node> parts) {
    Value value = evaluated(session, parts.front());
    for (const Node& step : parts.subspan(1)) value = called(session, step, value);
    return value;
}

Value evaluated(Session& session, const Node& node) {
    Workspace& workspace = session.workspace();
    std::vector<Value> parts;
    switch (node.kind) {
    case Node::Kind::constant: return node.constant;
    case Node::Kind::builtin: return operation(workspace, *node.builtin);
    case Node::Kind::chain: return chained(session, node.parts);
    case Node::Kind::name:
        if (node.role != NameKind::variable) return operation(workspace, node.symbol->function);
        require(node.symbol->name == U"⎕IO", Fault::domain);
        return session.read(*node.symbol);
    case Node::Kind::derived:
        for (const Node& part : node.parts) parts.push_back(evaluated(session, part));
        return derive(workspace, parts.end()[-2], parts.back(), parts.size() == 3 ? parts.front() : Value());
    case Node::Kind::strand:
        for (const Node& part : std::views::reverse(node.parts)) {
            if (part.kind != Node::Kind::numbers) parts.push_back(evaluated(session, part));
            for (std::size_t i = 0; part.kind == Node::Kind::numbers && i < View(part.constant).count(); ++i)
                parts.push_back(item_at(workspace.space(), View(part.constant), i));
        }
        return vector_of(workspace.space(), parts);
    default: fail(Fault::domain);
    }
}

Node parsed(Workspace& workspace, TextView text) {
    std::size_t end = 0;
    const std::vector<Token> tokens = tokenize(workspace.space(), grammar_of(workspace), text, end);
    require(!tokens.empty() && end == text.size(), Fault::domain);
    return parse(workspace, grammar_of(workspace), tokens, [](Symbol& symbol) { return symbol.kind(); });
}

Text assigned(Session& session, TextView name, const Value& value) {
    Workspace& workspace = session.workspace();
    const Class now = class_of(workspace, name);
    require(now != Class::invalid && now != Class::label &&
                (!value.is_held() || grammar_of(workspace).names_anything),
            Fault::domain);
    if (!is_distinguished(name)) {
        workspace.rebind(name, binding_for(workspace.space(), value), Environment::current);
        return Text(name);
    }
    Symbol* variable = workspace.symbols().find(name);
    require(variable != nullptr && !value.is_held(), Fault::domain);
    session.assign(*variable, value);
    return Text(name);
}

/// Runs `establish`, and gives an empty name if it fails because its text is not a valid transfer form.
template <class Establish>
Text unless_invalid(Establish establish) {
    try {
        return establish();
    } catch (const Error& error) {
        if (error.fault() == Fault::ws_full || error.fault() == Fault::interrupt) throw;
        return {};
    }
}

Text migration_form(Workspace& workspace, TextView name) {
    const Binding* object = workspace.find(name, Environment::current);
    if (object == nullptr || !object->in_use() ||
        (object->function && (object->function->locked() || object->function->is_stand_in())))
        return {};
    const Value value =
        object->function ? text_matrix(workspace.space(), object->function->text()) : object->value;
    const View array(value);
    if (!array.is_real() && !is_all_text(array)) return {};
    Text form = (object->function  ? U'F'
                 : array.is_real() ? U'N'
                                   : U'C') +
                Text(name) + U' ' + exact_text(static_cast<double>(array.rank()));
    for (const std::size_t length : array.shape()) form += U' ' + exact_text(static_cast<double>(length));
    if (!array.is_real()) return form + U' ' + extended_text_run(array, 0, array.count());
    for (std::size_t i = 0; i < array.count(); ++i)
        form += U' ' + exact_text(static_cast<double>(array.number(i)));
    return form;
}

TextView next_word(TextView& text) {
    const TextView word = text.substr(0, text.find(U' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    return word;
}

}  // namespace

Text function_form(const Context& cx, const Function& function) {
    Text form;
    for (unsigned bit = 0; function.properties() != 0 && bit < 4; ++bit)
        form += (function.properties() >> bit & 1) != 0 ? U"1 " : U"0 ";
    form += U"⎕FX";
    for (const Text& line : function.text()) {
        const Text text = source_text(cx, text_vector(cx.space(), line));
        const bool alone = function.last_line() == 0;
        if (alone) return form + (cx.space().rules().nesting == Nesting::boxed ? U" <" : U" ⊂") + text;
        if (cx.space().rules().nesting == Nesting::boxed)
            form += (form.ends_with(U'X') ? U" (<" : U",(<") + text + U')';
        else
            form += text.starts_with(U'\'') ? U' ' + text : U" (" + text + U')';
    }
    return form;
}

Text extended_form(Workspace& workspace, TextView name, Environment environment) {
    const Binding* object = workspace.find(name, environment);
    if (object == nullptr || (!object->is_function() && object->value.is_none())) return {};
    const Context& cx = workspace.context();
    if (!object->is_function()) return Text(name) + U'←' + source_text(cx, object->value);
    if (object->function->is_stand_in())
        return Text(name) + U'←' + source_text(cx, object->function->stands_for());
    return object->function->locked() ? Text() : function_form(cx, *object->function);
}

Text establish_extended(Session& session, TextView form) {
    return unless_invalid([&]() -> Text {
        Workspace& workspace = session.workspace();
        form = characters::trim(form);
        const std::size_t length = name_length(form, workspace.dialect().spelling());
        if (length > 0 && form.substr(length).starts_with(U'←'))
            return assigned(session, form.substr(0, length),
                            evaluated(session, parsed(workspace, form.substr(length + 1))));
        const Node root = parsed(workspace, form);
        const Builtin* last =
            root.kind == Node::Kind::chain ? root.parts.back().parts.front().builtin : nullptr;
        require(last != nullptr && last->name == U"⎕FX", Fault::domain);
        // GNU APL writes a function that has only a header with a simple vector, which ⎕FX itself refuses.
        if (const Value& text = root.parts.front().constant;
            root.parts.size() == 2 && root.parts.back().parts.size() == 1 && !text.is_none() &&
            is_all_text(View(text)) && View(text).rank() == 1) {
            const auto fixed = fix_lines(session, rows_of(workspace.space(), text), 0);
            if (const Text* name = std::get_if<Text>(&fixed)) return *name;
        }
        return text_of(workspace.space(), evaluated(session, root));
    });
}

// In NNUMS 1 3 3 8 2, N is the kind (numbers; or C, characters; or F, a function) and NUMS the name. Then
// come the rank, the shape and the elements.
Text establish_migration(Session& session, TextView form) {
    return unless_invalid([&] {
        const Context& cx = session.context();
        const auto constant = [&session](TextView text) {
            const Node node = parsed(session.workspace(), text);
            require(node.kind == Node::Kind::constant, Fault::domain);
            return node.constant;
        };
        const TextView first = next_word(form);
        require(first.size() > 1 && TextView(U"CNF").find(first.front()) != TextView::npos, Fault::domain);
        Shape shape(std::min(single_count(cx, constant(next_word(form))), rank_limit + 1));
        for (std::size_t& length : shape) length = single_count(cx, constant(next_word(form)));
        const std::size_t count = element_count(dimensions(shape));
        const bool numeric = first.front() == U'N';
        // A transfer file does not keep the blanks at the end of an object.
        require(count / word_bits <= cx.space().available(), Fault::ws_full);
        const Value elements =
            !numeric    ? text_vector(cx.space(), characters::pad_right(form, count).substr(0, count))
            : count > 0 ? constant(form)
                        : number_vector(cx.space(), {});
        require(View(elements).count() == count && View(elements).is_real() == numeric, Fault::domain);
        const Value array = shaped(cx.space(), elements, dimensions(shape));
        if (first.front() != U'F') return assigned(session, first.substr(1), array);
        const auto fixed = fix_lines(session, rows_of(cx.space(), array), 0);
        return std::holds_alternative<Text>(fixed) ? std::get<Text>(fixed) : Text();
    });
}

Value transfer_form(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    const std::int64_t kind = single_integer(workspace.context(), call.left);
    require(kind == 1 || kind == 2, Fault::domain);
    Text text = text_of(workspace.space(), call.right);
    // The text may have look-alikes. A form of characters, from 1 ⎕TF, has data after its first word,
    // unquoted.
    const std::size_t length = kind == 1 && text.starts_with(U'C') ? text.find(U' ') : Text::npos;
    text.replace(0, length, characters::fold_symbols(TextView(text).substr(0, length)));
    if (const TextView name = characters::trim(text); is_name(name, workspace.dialect().spelling()))
        return text_vector(workspace.space(), kind == 1
                                                  ? migration_form(workspace, name)
                                                  : extended_form(workspace, name, Environment::current));
    return text_vector(workspace.space(),
                       kind == 1 ? establish_migration(session, text) : establish_extended(session, text));
}

}  // namespace interp::extended
