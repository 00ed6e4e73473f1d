// Follows a selection outwards from its variable ("Selective Specification" in the summary, whose list of
// functions lacks ¨, ∊ and ⍪).
#include "interp/dialects/extended/selection.hpp"

#include "interp/dialects/extended/forms.hpp"

namespace interp::extended {
namespace {

/// The f of f[K]. A function with no axis is returned as it is.
const Node& under_axis(const Node& function) {
    const bool has_axis = function.kind == Node::Kind::derived && function.parts[1].builtin == &axis_form;
    return has_axis ? function.parts.back() : function;
}

/// Brings `selection` up to date with one more function. False if that does more than choose.
bool follow(Selection& selection, const Node& function, bool dyadic) {
    const Node& f = under_axis(function);
    const std::size_t below = std::max<std::size_t>(selection.levels, 1) - 1;
    if (f.kind == Node::Kind::derived && f.parts.front().is(U"¨")) {
        selection.levels = below;
        const bool chooses = follow(selection, f.parts.back(), dyadic);
        ++selection.levels;
        selection.deep = true;
        return chooses;
    }
    // Pick and first give the contents of an item. How far a pick goes is not known until it is run.
    const bool opens = f.is(dyadic ? U"⊃" : U"↑");
    selection.deep |= opens || f.is(U"∊");
    selection.levels = opens ? (dyadic ? 0 : below) : f.is(U"∊") ? 1 : below + 1;
    if (f.kind == Node::Kind::derived) return !dyadic && replicates_or_expands(f);
    return f.kind == Node::Kind::builtin &&
           TextView(dyadic ? U"⊃⍴⍉↑↓⌷⌽⊖" : U"↑⍉,⍪⌽⊖∊").find(f.builtin->name) != TextView::npos;
}

Selection followed(const Node& expression) {
    if (expression.kind == Node::Kind::name && expression.meaning != NameKind::niladic)
        return {.variable = &expression};
    if (expression.kind == Node::Kind::index) {
        Selection indexed = followed(expression.parts.back());
        indexed.levels = std::max<std::size_t>(indexed.levels, 1);
        return indexed;
    }
    if (expression.kind != Node::Kind::chain) throw Malformed(expression.column, Cause::name_class);
    Selection selection = followed(expression.parts.front());
    for (const Node& step : std::span(expression.parts).subspan(1))
        if (step.kind != Node::Kind::call || !follow(selection, step.parts.front(), step.parts.size() == 2))
            throw Malformed(step.column, Cause::name_class);
    return selection;
}

// The summary: ((B=' ')/B)←'*' is an error if B is shared, since using B may give it a new value.
void refuse_other_mentions(const Node& expression, const Node& variable) {
    if (expression.symbol == variable.symbol && &expression != &variable)
        throw Malformed(expression.column, Cause::context);
    for (const Node& part : expression.parts) refuse_other_mentions(part, variable);
}

}  // namespace

Selection examine_selection(const Node& expression) {
    Selection selection = followed(expression);
    if (expression.parenthesized && selection.variable->meaning == NameKind::shared)
        refuse_other_mentions(expression, *selection.variable);
    if (expression.kind == Node::Kind::chain && expression.parts.size() == 2 &&
        selection.variable == expression.parts.data() && expression.parts.back().parts.front().is(U"⊃"))
        selection.path = &expression.parts.back().parts.back();
    return selection;
}

bool replicates_or_expands(const Node& function) {
    return function.kind == Node::Kind::derived && function.parts.size() == 2 &&
           function.parts[1].role == NameKind::variable && function.parts[0].kind == Node::Kind::builtin &&
           function.parts[0].builtin->primitive.dyadic_along != nullptr;
}

}  // namespace interp::extended
