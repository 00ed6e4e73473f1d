// The diagnosis of names, syntax, implicit arguments and space. That of arguments is in arguments.cpp.
#include "interp/help/diagnosis.hpp"

#include "interp/help/arguments.hpp"
#include "interp/help/slips.hpp"
#include "interp/help/writer.hpp"

namespace interp::help {
namespace {

/// Whether two names are the same but for case, or for one letter added, dropped or changed, or two swapped.
bool nearly_same(TextView first, TextView second) {
    const Text a = characters::capitals(first.size() < second.size() ? second : first);
    const Text b = characters::capitals(first.size() < second.size() ? first : second);
    if (a == b || a.size() < 3) return a == b;
    const auto at = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
    if (a.size() > b.size()) return a.substr(at + 1) == b.substr(at);
    Text swapped = a;
    if (at + 1 < a.size()) std::swap(swapped[at], swapped[at + 1]);
    return a.substr(at + 1) == b.substr(at + 1) || swapped == b;
}

Diagnosis without_value(Workspace& workspace, const Frame& frame, TextView name) {
    const Symbol* symbol = workspace.symbols().find(name);
    if (symbol == nullptr) return {};
    if (symbol->is_function()) {
        const Header& header = symbol->function->header();
        if (header.result.empty())
            return {
                code(name) +
                    U" gives no result to go on with, since its header names none. One that does is like " +
                    code(U"Z←" + header.model()) + U'.',
                U"functions"};
        return {code(name) + U" ended without giving its result, " + code(header.result) + U", a value.",
                U"functions"};
    }
    if (symbol->in_use()) return {};
    if (std::ranges::count(frame.function->locals().all, symbol) > 0)
        return {code(name) + U" has no value. It is local to " + code(frame.function->header().name) +
                U", and has not been given one in this call."};
    for (const auto& [other, meaning] : workspace.symbols())
        if (meaning.in_use() && !is_distinguished(other) && nearly_same(name, other))
            return {code(name) + U" has no value. Did you mean " + code(other) + U'?'};
    return {code(name) + U" has no value. Give it one, as in " + code(Text(name) + U"←5") +
            U", or if it is text, put it in quotes."};
}

Diagnosis bad_syntax(Workspace& workspace, TextView masked, std::size_t column, const Error& error) {
    const Spelling& spelling = workspace.dialect().spelling();
    const TextView token =
        masked.substr(column, std::max<std::size_t>(name_length(masked.substr(column), spelling), 1));
    const TextView after = characters::trim_left(masked.substr(column + token.size()));
    const TextView target = token == U"←" ? characters::trim(masked.substr(0, column)) : token;
    if (const Symbol* named = workspace.symbols().find(target); named != nullptr && named->is_function()) {
        if (token == U"←" || after.starts_with(U'←'))
            return {code(target) + U" is a function, so it cannot be given a value. Use another name.",
                    U"names"};
        if (!named->function->locked() && !named->function->is_stand_in())
            return {code(token) + U" must be used as its header shows: " +
                        code(named->function->header().model()) + U'.',
                    U"functions"};
    }
    const std::vector<Text> vocabulary = workspace.dialect().vocabulary();
    const bool known = std::ranges::count(vocabulary, token) > 0;
    if (is_distinguished(token) && token.size() > 1 && !known)
        return {U"There is no " + code(token) + U" in this dialect."};
    if ((known || token == U"←") && (after.empty() || after.front() == U')' || after.front() == U']'))
        return {code(token) + U" needs a value on its right.", Text(token)};
    if (known && (error.fault() == Fault::undefined_function || error.cause() == Cause::valence))
        return {code(token) + U" has no meaning here with that number of arguments.", Text(token)};
    if (token == U"⋄") return {U"This dialect takes one statement to a line.", U"⋄"};
    if (error.fault() == Fault::syntax && workspace.dialect().arrays().nesting != Nesting::floating &&
        (token == U")" || token == U"'" || spelling.continues_name(token.front())) && !after.empty())
        return {
            U"Two values stand side by side. Put a function between them, such as `×` to multiply or `,` to join."};
    return {};
}

Diagnosis undefined_implicit_argument(Cause cause) {
    struct Remedy {
        Cause cause;
        TextView name, usual;
    };
    constexpr auto remedies = std::to_array<Remedy>({{Cause::origin, U"⎕IO", U"1"},
                                                     {Cause::tolerance, U"⎕CT", U"1E¯13"},
                                                     {Cause::precision, U"⎕PP", U"10"},
                                                     {Cause::random_link, U"⎕RL", U"16807"}});
    const auto* remedy = std::ranges::find(remedies, cause, &Remedy::cause);
    if (remedy == remedies.end()) return {};
    const Text name(remedy->name);
    return {U"The statement needs " + code(name) +
                U", which has no usable value. A header may have made it local. Set it first, as in " +
                code(name + U'←' + Text(remedy->usual)) + U'.',
            name};
}

Diagnosis out_of_space(Workspace& workspace) {
    constexpr std::size_t suspiciously_deep = 50;
    StateIndicator& si = workspace.state_indicator();
    const Frame* running = si.running_function();
    if (running != nullptr && si.depth() - si.depth_of_last_suspension() > suspiciously_deep)
        return {U"The workspace is full of unfinished calls. See whether " +
                    code(running->function->header().name) + U" calls itself without end.",
                U"WS FULL"};
    return {
        U"There was no room for the result: the workspace has " +
            number(static_cast<std::int64_t>(workspace.space().available())) +
            U" words free, and a number takes up to one. Use smaller arrays, or `)ERASE` what you do not need.",
        U"WS FULL"};
}

Diagnosis from_facts(Workspace& workspace, const Error& error, TextView masked, std::size_t column) try {
    const bool in_text = column < masked.size();
    switch (error.fault()) {
    case Fault::value:
        if (!in_text) return {};
        return without_value(
            workspace, workspace.state_indicator().top(),
            masked.substr(column, name_length(masked.substr(column), workspace.dialect().spelling())));
    case Fault::syntax:
    case Fault::undefined_function:
        return in_text ? bad_syntax(workspace, masked, column, error) : Diagnosis();
    case Fault::implicit: return undefined_implicit_argument(error.cause());
    case Fault::ws_full: return out_of_space(workspace);
    case Fault::domain:
    case Fault::length:
    case Fault::rank:
    case Fault::index: return diagnose_arguments(workspace, error);
    default: return {};
    }
} catch (const Error&) {
    // Looking at a value can fail in a full workspace, and the first error is still the one to be shown.
    return {};
}

}  // namespace

Diagnosis diagnose(Workspace& workspace, const Error& error) {
    StateIndicator& si = workspace.state_indicator();
    if (si.empty() || error.cause() == Cause::simulated || error.fault() == Fault::interrupt) return {};
    if (si.inherits(Property::hidden) || si.inherits(Property::converts_errors))
        return {U"It happened inside a locked function, which does not show how it works."};
    // The frame of an operator has no statement of its own.
    if (si.top().kind == Frame::Kind::operation) return diagnose_operator(workspace, error);
    const Location where = si.top().location();
    Diagnosis found = from_facts(workspace, error, without_text(where.statement), where.column);
    const Text slip = slip_in_failure(workspace, where.statement, where.column, error.fault());
    if (slip.empty()) return found;
    // Of a name with no value, the first sentence is the fact; the rest is a guess that the slip improves on.
    if (error.fault() == Fault::value) found.text = found.text.substr(0, found.text.find(U". ") + 1);
    return {error.fault() == Fault::syntax || found.text.empty() ? slip : found.text + U' ' + slip};
}

}  // namespace interp::help
