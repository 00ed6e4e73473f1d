// Checks each line by compiling it, and names the feature of another APL that is to blame, if one is.
#include "interp/source/line_check.hpp"

#include <array>
#include <functional>
#include <map>

#include "interp/dialects/cdc/spelling.hpp"
#include "interp/dialects/cdc/system_names.hpp"

namespace interp::source {
namespace {

/// The error that a line gives however its names are read, if there is one. `known` gives the kind of each
/// name that has a sure one. Any other may be a function from another workspace, or a variable that will be
/// set later, so it is tried as each of `kinds`.
std::optional<Fault> certain_fault(Workspace& workspace, TextView line, Purpose purpose,
                                   std::span<const NameKind> kinds,
                                   const std::function<std::optional<NameKind>(const Symbol&)>& known) {
    constexpr std::size_t most_choices = 256;
    // Each unknown name is a digit of the choice, and this has its place value.
    std::map<const Symbol*, std::size_t> unknown;
    std::size_t choices = 1;
    std::optional<Fault> first;
    for (std::size_t choice = 0; choice < choices; ++choice) {
        const auto classify = [&](const Symbol& symbol) {
            if (const std::optional<NameKind> kind = known(symbol)) return *kind;
            const auto [digit, fresh] = unknown.emplace(&symbol, choices);
            if (fresh && choices <= most_choices) choices *= kinds.size();
            return kinds[choice / digit->second % kinds.size()];
        };
        const Instruction last =
            workspace.dialect().compile(workspace, line, purpose, classify)->instructions.back();
        if (last.op != Op::fail || choices > most_choices) return std::nullopt;
        first = first.value_or(last.fault);
    }
    return first;
}

std::optional<Fault> certain_fault(Workspace& workspace, const Function& function, const Text& line) {
    const auto known = [&locals = function.locals()](const Symbol& symbol) -> std::optional<NameKind> {
        const bool argument = &symbol == locals.left || &symbol == locals.right || &symbol == locals.result;
        if (argument || std::ranges::count(locals.labels, &symbol, &Label::symbol) > 0)
            return NameKind::variable;
        if (symbol.in_use() && std::ranges::count(locals.all, &symbol) == 0) return symbol.kind();
        return std::nullopt;
    };
    return certain_fault(workspace, line, Purpose::function_line,
                         std::array{NameKind::variable, NameKind::function}, known);
}

}  // namespace

std::optional<Fault> certain_fault(Workspace& workspace, TextView statement) {
    using enum NameKind;
    constexpr std::array kinds{variable, function, monadic_operator, dyadic_operator};
    const bool has_operators = !workspace.dialect().builtins().empty();
    return certain_fault(workspace, statement, Purpose::statement,
                         std::span(kinds).first(has_operators ? 4 : 2), [](const Symbol& symbol) {
                             return symbol.system != nullptr ? std::optional(symbol.kind()) : std::nullopt;
                         });
}

std::string foreign_feature(TextView statement) {
    const std::string quoting = quoting_of(statement);
    if (statement.starts_with(U':')) return "CDC's APL has no control structures";
    for (std::size_t at = 0; at < statement.size(); ++at) {
        const char32_t c = statement[at];
        if (c == U'"' && quoting[at] == 'q' && (at == 0 || quoting[at - 1] == ' '))
            return "CDC's APL has no double-quoted strings";
        if (quoting[at] != ' ') continue;
        if (c == U'⋄') return "CDC's APL has no ⋄ between statements (IBM's APL2 has: see --lang)";
        if (c == U'{') return "CDC's APL has no functions in braces";
        if (TextView(U"⊂⊃¨").find(c) != TextView::npos)
            return "CDC's APL has no nested arrays, and so no " + to_utf8({&c, 1}) +
                   " (IBM's APL2 has: see --lang)";
        const TextView name =
            c == U'⎕' ? statement.substr(at, name_length(statement.substr(at), cdc_spelling)) : TextView();
        if (!name.empty() && cdc::find_system_function(name) == nullptr &&
            std::ranges::count(cdc::system_variables(), name, &SystemVariable::name) == 0)
            return "CDC's APL has no " + to_utf8(name);
    }
    return statement.size() > 150 ? "CDC's APL cannot run a line of more than 150 characters" : "";
}

void check_function_lines(Workspace& workspace, const Program& program, Findings& findings) {
    // Compiling enters names and constants, which a full workspace might have no room for.
    const Overdraft overdraft(workspace.space(), workspace.space().limit());
    for (const Piece& piece : program.pieces) {
        const auto header =
            piece.is_function ? Header::parse(piece.lines.front().text, cdc_spelling) : std::nullopt;
        const Binding* defined = header ? workspace.find(header->name, Environment::global) : nullptr;
        if (defined == nullptr || !defined->function) continue;
        for (const SourceLine& line : std::span(piece.lines).subspan(1)) {
            const std::optional<Fault> fault = certain_fault(workspace, *defined->function, line.text);
            if (!fault) continue;
            const std::string feature = foreign_feature(line.text);
            findings.fault(line.number, feature.empty()
                                            ? "this line could only give " +
                                                  to_utf8(workspace.dialect().message(Error(*fault)))
                                            : feature);
        }
    }
}

}  // namespace interp::source
