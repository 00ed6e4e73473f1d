// The diagnosis of names, syntax, implicit arguments and space. That of arguments is in arguments.cpp.
#include "interp/help/diagnosis.hpp"

#include "interp/help/arguments.hpp"
#include "interp/help/sketch.hpp"
#include "interp/help/slips.hpp"
#include "interp/help/writer.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/look_alikes.hpp"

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

Diagnosis without_result(const Function& function, TextView name) {
    const Header& header = function.header();
    if (function.locked() || function.is_stand_in()) return {code(name) + U" gave no result to go on with."};
    if (header.result.empty())
        return {code(name) +
                    U" gives no result to go on with, since its header names none. One that does is like " +
                    code(U"Z←" + header.model()) + U'.',
                U"functions"};
    return {code(name) + U" ended without giving its result, " + code(header.result) + U", a value.",
            U"functions"};
}

/// What the neighbours of a name with no value suggest that it was meant to be.
Diagnosis meant_by_place(TextView name, TextView before, TextView after, const Spelling& spelling) {
    const std::size_t next =
        name_length(characters::trim_left(after.substr(after.starts_with(U'-') ? 1 : 0)), spelling);
    const TextView rest = characters::trim_left(after);
    if (next > 0 && before.empty() &&
        characters::trim_left(rest.substr(next + (rest.starts_with(U'-') ? 1 : 0))).starts_with(U'←'))
        return {U"A name is one word, with no blank or hyphen in it.", U"names"};
    if (!rest.empty() &&
        (spelling.continues_name(rest.front()) || rest.front() == U'(' || rest.front() == U'\''))
        return {U"Nor is there a function of that name.", Text(name), true};
    if (before.starts_with(U'→') && before.find_first_not_of(U"→( ") == TextView::npos)
        return {U"If it is meant as a label, a line must begin with " + code(Text(name) + U':') + U'.',
                U"labels"};
    return {U"Check its spelling, or give it a value, as in " + code(Text(name) + U"←5") +
            U". If it is text, put it in quotes."};
}

Diagnosis without_value(Workspace& workspace, TextView masked, std::size_t column) {
    const Spelling& spelling = workspace.dialect().spelling();
    const TextView name = masked.substr(column, name_length(masked.substr(column), spelling));
    const Symbol* symbol = workspace.symbols().find(name);
    if (symbol != nullptr && symbol->is_function()) return without_result(*symbol->function, name);
    if (symbol == nullptr || symbol->in_use()) return {};
    const Text fact = code(name) + U" has no value. ";
    if (symbol->system != nullptr && symbol->system->read != nullptr)
        return {fact + U"The system gives it one only at certain times.", Text(name)};
    const Function& running = *workspace.state_indicator().top().function;
    if (symbol == running.locals().left)
        return {fact + U"It is the left argument of " + code(running.header().model()) +
                    U", which was called without one.",
                U"functions"};
    if (std::ranges::count(running.locals().all, symbol) > 0)
        return {fact + U"It is local to " + code(running.header().name) +
                U", and has not been given one in this call."};
    for (const auto& [other, meaning] : workspace.symbols())
        if (meaning.in_use() && !is_distinguished(other) && nearly_same(name, other))
            return {fact + U"Did you mean " + code(other) + U'?'};
    Diagnosis meant =
        meant_by_place(name, masked.substr(0, column), masked.substr(column + name.size()), spelling);
    meant.text.insert(0, fact);
    return meant;
}

/// The first symbol that the dialect has no use for.
Diagnosis foreign_symbol(TextView masked, const Spelling& spelling, const std::vector<Text>& vocabulary) {
    for (const char32_t c : masked) {
        const Text symbol(1, c);
        if (spelling.continues_name(c) || std::ranges::count(vocabulary, symbol) > 0 ||
            TextView(U" '()[];:←→¯.∘⎕⍞⋄∇⍺⍵").find(c) != TextView::npos)
            continue;
        if (c == U'{' || c == U'}')
            return {U"This dialect has no braces. A function is defined with `∇`.", U"functions"};
        return {c == characters::bad_character ? U"The line has a character that this dialect lacks."
                                               : U"This dialect has no " + code(symbol) + U'.',
                U"dialects"};
    }
    return {};
}

Diagnosis misused_function(const Symbol& named, bool assigned) {
    if (assigned)
        return {code(named.name) + U" is a function, so it cannot be given a value. Use another name.",
                U"names"};
    if (named.function->locked() || named.function->is_stand_in()) return {};
    return {code(named.name) + U" must be used as its header shows: " +
                code(named.function->header().model()) + U'.',
            U"functions"};
}

Diagnosis bad_syntax(Workspace& workspace, TextView masked, std::size_t column, const Error& error) {
    const Spelling& spelling = workspace.dialect().spelling();
    const std::vector<Text> vocabulary = workspace.dialect().vocabulary();
    if (Diagnosis foreign = foreign_symbol(masked, spelling, vocabulary); !foreign.text.empty())
        return foreign;
    const TextView token =
        masked.substr(column, std::max<std::size_t>(name_length(masked.substr(column), spelling), 1));
    const TextView after = characters::trim_left(masked.substr(column + token.size()));
    const Symbol* named =
        workspace.symbols().find(token == U"←" ? characters::trim(masked.substr(0, column)) : token);
    if (named != nullptr && named->is_function())
        return misused_function(*named, token == U"←" || after.starts_with(U'←'));
    const bool known = std::ranges::count(vocabulary, token) > 0;
    if (is_distinguished(token) && token.size() > 1 && !known)
        return {U"There is no " + code(token) + U" in this dialect."};
    if ((known || token == U"←") && (after.empty() || after.front() == U')' || after.front() == U']'))
        return {code(token) + U" needs a value on its right.", Text(token)};
    if (known && (error.fault() == Fault::undefined_function || error.cause() == Cause::valence))
        return {U"This dialect has no such use of " + code(token) + U'.', Text(token), true};
    if (token == U"←" || after.starts_with(U'←'))
        return {U"Only a variable's name can stand to the left of `←`.", U"←"};
    if (token == U"¯") return {U"`¯` is only a part of a number. To negate anything else, use `-`.", U"¯"};
    if (token == U"⋄") return {U"This dialect takes one statement to a line.", U"⋄"};
    if (error.fault() != Fault::syntax || workspace.dialect().arrays().nesting == Nesting::floating ||
        after.empty())
        return {};
    if (named != nullptr && after.starts_with(U'('))
        return {U"To choose from " + code(token) + U", use brackets, as in " + code(Text(token) + U"[2]") +
                    U". To multiply, use `×`.",
                U"["};
    if (token != U")" && token != U"'" && !spelling.continues_name(token.front())) return {};
    return {
        U"Two values stand side by side. Put a function between them, such as `×` to multiply or `,` to join."};
}

Diagnosis undefined_implicit_argument(const Workspace& workspace, Cause cause) {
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
    const Value& value = workspace.system_value(name);
    const Text state = value.is_none() ? U"has no value, as when a header has made it local"
                                       : U"cannot be " + code(glimpse(workspace.context(), value));
    return {U"The statement needs " + code(name) + U", which " + state + U". Set it first, as in " +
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
    case Fault::value: return in_text ? without_value(workspace, masked, column) : Diagnosis();
    case Fault::syntax:
    case Fault::undefined_function:
        return in_text ? bad_syntax(workspace, masked, column, error) : Diagnosis();
    case Fault::implicit: return undefined_implicit_argument(workspace, error.cause());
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
    // The message of an error that concerns a file says all that there is to say, as for those of FILESYS.
    if (error.fault() >= Fault::operating_system) return {};
    if (si.inherits(Property::hidden) || si.inherits(Property::converts_errors))
        return {U"It happened inside a locked function, which does not show how it works."};
    // The frame of an operator has no statement of its own.
    if (si.top().kind == Frame::Kind::operation) return diagnose_operator(workspace, error);
    Location where = si.top().location();
    // The argument of ⍎ may have look-alikes.
    where.statement = characters::fold_symbols(where.statement);
    Diagnosis found = from_facts(workspace, error, without_text(where.statement), where.column);
    const Text slip = slip_in_failure(workspace, where.statement, where.column, error.fault());
    if (slip.empty()) return found;
    // Of a name with no value, the first sentence is the fact; the rest is a guess that the slip improves on.
    if (error.fault() == Fault::value) found.text = found.text.substr(0, found.text.find(U". ") + 1);
    return {error.fault() == Fault::syntax || found.text.empty() ? slip : found.text + U' ' + slip};
}

}  // namespace interp::help
