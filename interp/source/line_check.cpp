// Checks each line by compiling it, and names the feature of another APL that is to blame, if one is.
#include "interp/source/line_check.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>
#include <map>

#include "interp/source/obstacles.hpp"

namespace interp::source {
namespace {

/// In characters compiled: about a quarter of a second's work.
constexpr std::size_t trial_budget = 1'000'000;

/// The error that a line gives however its names are read, if there is one. `known` gives the kind of each
/// name that has a sure one. Any other may be a function from another workspace, or a variable that will be
/// set later, so it is tried as each kind that the dialect has.
/// Each further trial takes the line's length from `budget`, and there is no answer once that has run out.
std::optional<Fault> certain_fault(Workspace& workspace, TextView line, Purpose purpose, std::size_t& budget,
                                   const std::function<std::optional<NameKind>(const Symbol&)>& known) {
    using enum NameKind;
    constexpr std::array all_kinds{variable, function, monadic_operator, dyadic_operator};
    const std::span kinds = std::span(all_kinds).first(workspace.dialect().builtins().empty() ? 2 : 4);
    constexpr std::size_t most_choices = 256;
    // Each unknown name is a digit of the choice, and this has its place value.
    std::map<const Symbol*, std::size_t> unknown;
    std::size_t choices = 1;
    std::optional<Fault> first;
    for (std::size_t choice = 0; choice < choices; ++choice) {
        if (choice > 0 && budget < line.size()) return std::nullopt;
        budget -= choice > 0 ? line.size() : 0;
        const auto classify = [&](const Symbol& symbol) {
            if (const std::optional<NameKind> kind = known(symbol)) return *kind;
            const auto [digit, fresh] = unknown.emplace(&symbol, choices);
            if (fresh && choices <= most_choices) choices *= kinds.size();
            return kinds[choice / digit->second % kinds.size()];
        };
        const CodePtr code = workspace.dialect().compile(workspace, line, purpose, classify);
        const auto failing = std::ranges::find(code->instructions, Op::fail, &Instruction::op);
        if (failing == code->instructions.end() || choices > most_choices) return std::nullopt;
        first = first.value_or(failing->fault);
    }
    return first;
}

/// The names that any function makes local. While it runs they hide the globals from all that it calls.
std::set<const Symbol*> names_made_local(Workspace& workspace) {
    std::set<const Symbol*> names;
    for (const auto& [name, symbol] : workspace.symbols())
        if (symbol.function)
            names.insert(symbol.function->locals().all.begin(), symbol.function->locals().all.end());
    return names;
}

std::optional<Fault> certain_fault(Workspace& workspace, const Function& function, const Text& line,
                                   const std::set<const Symbol*>& hidden, std::size_t& budget) {
    const auto known = [&, &locals = function.locals()](const Symbol& symbol) -> std::optional<NameKind> {
        const bool argument = &symbol == locals.left || &symbol == locals.right || &symbol == locals.result;
        if (argument || std::ranges::count(locals.labels, &symbol, &Label::symbol) > 0)
            return NameKind::variable;
        if (symbol.system != nullptr || (symbol.in_use() && !hidden.contains(&symbol))) return symbol.kind();
        return std::nullopt;
    };
    return certain_fault(workspace, line, Purpose::function_line, budget, known);
}

/// Null if the piece is no function, was left out, or has since been replaced.
const Function* function_from(Workspace& workspace, const Piece& piece) {
    const auto header = piece.is_function
                            ? Header::parse(piece.lines.front().text, workspace.dialect().spelling())
                            : std::nullopt;
    const Binding* defined = header ? workspace.find(header->name, Environment::global) : nullptr;
    if (defined == nullptr || !defined->function || defined->function->is_stand_in()) return nullptr;
    const auto trimmed = [](const Text& text) { return characters::trim(text); };
    const auto same = [&trimmed](const Text& text, const SourceLine& line) {
        return trimmed(text) == trimmed(line.text);
    };
    return std::ranges::equal(defined->function->text(), piece.lines, same) ? defined->function.get()
                                                                            : nullptr;
}

}  // namespace

std::optional<Fault> certain_fault(Workspace& workspace, TextView statement) {
    std::size_t budget = trial_budget;
    return certain_fault(workspace, statement, Purpose::statement, budget, [](const Symbol& symbol) {
        return symbol.system != nullptr ? std::optional(symbol.kind()) : std::nullopt;
    });
}

void check_function_lines(Workspace& workspace, const Program& program, Findings& findings) {
    // Compiling enters names and constants, which a full workspace might have no room for.
    const Overdraft overdraft(workspace.space(), workspace.space().limit());
    const Obstacles obstacles(program.dialect);
    const std::set<const Symbol*> hidden = names_made_local(workspace);
    std::size_t budget = trial_budget;
    for (const Piece& piece : program.pieces) {
        // An export comes back as it was, without comment.
        const Function* function =
            piece.source == Source::exported ? nullptr : function_from(workspace, piece);
        for (std::size_t n = 1; function != nullptr && n < piece.lines.size(); ++n) {
            const auto& [number, text] = piece.lines[n];
            const std::optional<Fault> fault = certain_fault(workspace, *function, text, hidden, budget);
            const std::optional<Obstacle> obstacle = obstacles.in_line(text);
            if (!fault && !obstacle) continue;
            const std::string error = fault ? to_utf8(program.dialect.message(Error(*fault))) : "an error";
            // Some of APL2's functions, such as monadic ↑, have a symbol that CDC's APL knows.
            if (obstacle ? obstacle->is_apl2 : fault == Fault::undefined_function)
                findings.suggest(Remedy::apl2);
            findings.warn(number,
                          fmt::format("{}[{}] {} could only give {}{}", to_utf8(function->header().name), n,
                                      excerpt(text), error, obstacle ? ", as " + obstacle->cause : ""),
                          obstacle ? obstacle->cause : error);
        }
    }
}

}  // namespace interp::source
