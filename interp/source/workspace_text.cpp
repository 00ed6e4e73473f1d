// Writes functions as ∇ listings and variables as assignments, in an order in which they can be read back.
#include "interp/source/workspace_text.hpp"

#include <map>
#include <set>

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/primitives/format/decimal.hpp"
#include "interp/runtime/editor/draft.hpp"
#include "interp/source/findings.hpp"

namespace interp::source {
namespace {

constexpr std::size_t line_length = 72;

/// The elements as constants that each fit on a line.
std::vector<Text> constants_for(const View& array) {
    std::vector<Text> pieces(1);
    for (std::size_t i = 0; i < array.count(); ++i) {
        if (pieces.back().size() >= line_length) pieces.emplace_back();
        if (!array.is_character()) {
            pieces.back() += (pieces.back().empty() ? U"" : U" ") + exact_text(array.number(i));
        } else {
            const Text c = text_run(array, i, 1);
            pieces.back() += c == U"'" ? U"''" : c;
        }
    }
    for (Text& piece : pieces) {
        if (array.is_character()) piece = U'\'' + piece + U'\'';
        if (piece.empty()) piece = U"⍳0";
    }
    return pieces;
}

Text variable_text(const Text& name, const Value& value) {
    const View array(value);
    Text shape;
    for (const std::size_t length : array.shape())
        shape += (shape.empty() ? U"" : U" ") + exact_text(static_cast<Wide>(length));
    const bool needs_shape = array.rank() > 1 || (array.rank() == 1 && array.count() == 1);
    const std::vector<Text> pieces = constants_for(array);
    if (pieces.size() == 1) return name + U'←' + (needs_shape ? shape + U'⍴' : U"") + pieces.front() + U'\n';
    Text text;
    for (const Text& piece : pieces) text += name + U'←' + (text.empty() ? U"" : name + U',') + piece + U'\n';
    return needs_shape ? text + name + U'←' + shape + U'⍴' + name + U'\n' : text;
}

Text function_text(const Function& function, const Spelling& spelling) {
    Text text = U'∇' + function.line(0).text + U'\n';
    for (std::size_t line = 1; line <= function.last_line(); ++line)
        text += Text(characters::trim_right(
                    Draft::listed(LineNumber(line), function.line(line).text, spelling))) +
                U'\n';
    return text + U"∇\n";
}

Text definition_text(Workspace& workspace, const Function& function) {
    // Only ⎕FX can give a function execution properties.
    return U'\n' + (function.properties() == 0
                        ? function_text(function, workspace.dialect().spelling())
                        : U"0⍴" + extended::function_form(workspace.context(), function) + U'\n');
}

/// Whether a function got this name by assignment, as in SUM←+/, which Rationalized APL allows.
bool is_assigned(const Function& function, const Text& name) {
    return function.is_stand_in() || function.header().name != name;
}

Text functions_text(Workspace& workspace, std::vector<std::string>& notes) {
    Text text;
    for (const Text& name : workspace.names(NameClass::function, Environment::global)) {
        const Function& function = *workspace.find(name, Environment::global)->function;
        if (function.locked()) notes.push_back("the locked function " + to_utf8(name) + " is left out");
        if (function.has_controls())
            notes.push_back("the stop, trace and timing controls of " + to_utf8(name) + " are left out");
        if (!function.locked() && !is_assigned(function, name)) text += definition_text(workspace, function);
    }
    return text;
}

Text cdc_variables_text(Workspace& workspace) {
    const auto value_of = [&workspace](const Text& name) {
        return workspace.find(name, Environment::global)->value;
    };
    Text text;
    for (const NameClass kind : {NameClass::variable, NameClass::locked_variable})
        for (const Text& name : workspace.names(kind, Environment::global))
            text += variable_text(name, value_of(name));
    for (const Text& name : workspace.names(NameClass::locked_variable, Environment::global))
        text += U"0⍴⎕LOCK '" + name + U"'\n";
    for (const Text name : {U"⎕CT", U"⎕IO", U"⎕PP", U"⎕PW", U"⎕RL", U"⎕LX", U"⎕ENV"}) {
        if (const Value value = value_of(name); !value.is_none())
            text += variable_text(name, value);
        else if (name != U"⎕LX")
            text += U"0⍴⎕EX '" + name + U"'\n";
    }
    return text;
}

/// The defined functions that an assigned function is made of, by the names in their headers.
using Parts = std::map<Text, FunctionPtr>;

/// A function that was named by ←, with the expression that gives it.
struct Assigned {
    Text name;
    Text source;
    Parts parts{};
    bool expressible = false;
};

/// Adds to `parts` the defined functions in `whole`. False if one is locked, or two have the same name.
bool gather_parts(const Value& whole, Parts& parts) {
    if (!whole.is_held()) return true;
    const Operation& f = operation_of(whole);
    if (f.builtin == nullptr &&
        (f.defined->locked() ||
         parts.emplace(f.defined->header().name, f.defined).first->second != f.defined))
        return false;
    return gather_parts(f.left, parts) && gather_parts(f.right, parts);
}

/// The text that defines a function's parts, makes the assignment, and erases the parts again.
Text assignment_text(Workspace& workspace, const Assigned& function) {
    Text text;
    for (const auto& [name, part] : function.parts) text += definition_text(workspace, *part);
    text += function.name + U'←' + function.source + U'\n';
    for (const auto& [name, part] : function.parts)
        text += name == function.name ? U"" : U"0⍴⎕EX '" + name + U"'\n";
    return text;
}

/// The text for the functions that were named by ←. Their parts may since have lost their names to other
/// objects, so this must come before the rest, and functions whose names a part borrows come last in it.
Text assigned_functions_text(Workspace& workspace, std::vector<std::string>& notes) {
    std::vector<Assigned> functions;
    std::set<Text> borrowed;
    for (const Text& name : workspace.names(NameClass::function, Environment::global)) {
        const FunctionPtr& function = workspace.find(name, Environment::global)->function;
        if (function->locked() || !is_assigned(*function, name)) continue;
        const Value whole = operation(workspace, function);
        Assigned& added =
            functions.emplace_back(Assigned{name, extended::source_text(workspace.context(), whole)});
        added.expressible = gather_parts(whole, added.parts);
        for (const auto& part : added.parts) borrowed.insert(part.first);
    }
    std::ranges::stable_partition(functions,
                                  [&borrowed](const Assigned& f) { return !borrowed.contains(f.name); });
    Text text;
    std::set<Text> written;
    for (const Assigned& function : functions) {
        if (function.expressible && std::ranges::none_of(function.parts, [&written](const auto& part) {
                return written.contains(part.first);
            })) {
            text += assignment_text(workspace, function);
            written.insert(function.name);
        } else {
            notes.push_back(to_utf8(function.name) +
                            " is left out: a part of it is locked, or has a name that another needs");
        }
    }
    return text;
}

Text extended_variables_text(Workspace& workspace) {
    std::vector<Text> names = workspace.names(NameClass::variable, Environment::global);
    names.insert(names.end(), extended::transferred_variables.begin(), extended::transferred_variables.end());
    Text text;
    for (const Text& name : names)
        if (const Text form = extended::extended_form(workspace, name, Environment::global); !form.empty())
            text += form + U'\n';
    return text;
}

}  // namespace

Text cdc_workspace_text(Workspace& workspace, std::vector<std::string>& notes) {
    return functions_text(workspace, notes) + U'\n' + cdc_variables_text(workspace);
}

Text extended_workspace_text(Workspace& workspace, std::vector<std::string>& notes) {
    Text text = assigned_functions_text(workspace, notes);
    text += functions_text(workspace, notes) + U'\n';
    return text + extended_variables_text(workspace);
}

}  // namespace interp::source
