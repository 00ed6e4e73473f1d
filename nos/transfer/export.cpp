#include <charconv>

#include "interp/array/conversions.hpp"
#include "interp/cdc/cdc.hpp"
#include "interp/editor/draft.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/transfer/program_text.hpp"
#include "nos/transfer/transfer.hpp"

namespace nos::transfer {
namespace {

using interp::Environment;
using interp::NameClass;
using interp::View;
namespace coded = permfiles::coded;

constexpr std::size_t line_length = 72;

/// The fewest digits that read back as the same number.
Text exact_number(interp::Wide number) {
    std::array<char, 64> digits{};
    const auto narrow = static_cast<double>(number);
    const bool whole = std::abs(narrow) < 1e15 && narrow == std::floor(narrow);
    char* const last = digits.data() + digits.size();
    const char* end = narrow == number
                          ? std::to_chars(digits.data(), last, narrow,
                                          whole ? std::chars_format::fixed : std::chars_format::general)
                                .ptr
                          : std::to_chars(digits.data(), last, number).ptr;
    Text text;
    for (const char c : std::string_view(digits.data(), end)) {
        const bool padding = c == '0' && (text.ends_with(U'E') || text.ends_with(U"E¯"));
        if (c != '+' && !padding) text += c == '-' ? U'¯' : characters::capital(static_cast<char32_t>(c));
    }
    return text;
}

/// The elements as constants that each fit on a line.
std::vector<Text> constants_for(const View& array) {
    std::vector<Text> pieces(1);
    for (std::size_t i = 0; i < array.count(); ++i) {
        if (pieces.back().size() >= line_length) pieces.emplace_back();
        if (!array.is_character()) {
            pieces.back() += (pieces.back().empty() ? U"" : U" ") + exact_number(array.number(i));
        } else {
            const Text c = interp::text_run(array, i, 1);
            pieces.back() += c == U"'" ? U"''" : c;
        }
    }
    for (Text& piece : pieces) {
        if (array.is_character()) piece = U'\'' + piece + U'\'';
        if (piece.empty()) piece = U"⍳0";
    }
    return pieces;
}

Text variable_text(const Text& name, const interp::Value& value) {
    const View array(value);
    Text shape;
    for (const std::size_t length : array.shape())
        shape += (shape.empty() ? U"" : U" ") + exact_number(static_cast<interp::Wide>(length));
    const bool needs_shape = array.rank() > 1 || (array.rank() == 1 && array.count() == 1);
    const std::vector<Text> pieces = constants_for(array);
    if (pieces.size() == 1) return name + U'←' + (needs_shape ? shape + U'⍴' : U"") + pieces.front() + U'\n';
    Text text;
    for (const Text& piece : pieces) text += name + U'←' + (text.empty() ? U"" : name + U',') + piece + U'\n';
    return needs_shape ? text + name + U'←' + shape + U'⍴' + name + U'\n' : text;
}

Text function_text(const interp::Function& function) {
    Text text = U'∇' + function.line(0).text + U'\n';
    for (std::size_t line = 1; line <= function.last_line(); ++line)
        text += Text(characters::trim_right(
                    interp::Draft::listed(interp::LineNumber(line), function.line(line).text))) +
                U'\n';
    return text + U"∇\n";
}

Export workspace_text(interp::Workspace& workspace, const std::string& title) {
    Export result{.text = {}, .extension = ".apl"};
    const auto binding = [&workspace](const Text& name) {
        return *workspace.find(name, Environment::global);
    };
    if (!workspace.state_indicator().empty())
        result.notes.emplace_back("the state indicator and its local variables are left out");
    workspace.state_indicator().pop_to(0);

    Text body;
    for (const Text& name : workspace.names(NameClass::function, Environment::global)) {
        const interp::FunctionPtr function = binding(name).function;
        if (function->locked())
            result.notes.push_back("the locked function " + to_utf8(name) + " is left out");
        if (function->has_controls())
            result.notes.push_back("the stop, trace and timing controls of " + to_utf8(name) +
                                   " are left out");
        if (!function->locked()) body += U'\n' + function_text(*function);
    }
    body += U'\n';
    for (const NameClass kind : {NameClass::variable, NameClass::locked_variable})
        for (const Text& name : workspace.names(kind, Environment::global))
            body += variable_text(name, binding(name).value);
    for (const Text& name : workspace.names(NameClass::locked_variable, Environment::global))
        body += U"0⍴⎕LOCK '" + name + U"'\n";
    for (const Text name : {U"⎕CT", U"⎕IO", U"⎕PP", U"⎕PW", U"⎕RL", U"⎕LX", U"⎕ENV"}) {
        if (const interp::Value value = binding(name).value; !value.is_none())
            body += variable_text(name, value);
        else if (name != U"⎕LX")
            body += U"0⍴⎕EX '" + name + U"'\n";
    }
    result.text = to_utf8(export_mark) + ' ' + title + '\n';
    for (const std::string& note : result.notes) result.text += "⍝ " + characters::capitals(note) + '\n';
    result.text += to_utf8(body);
    return result;
}

Export coded_text(const permfiles::Contents& contents) {
    Export result{.text = {}, .extension = ".txt"};
    for (const coded::Item& item : coded::read_all(contents)) {
        const std::string_view mark =
            item.mark == coded::Mark::end_of_record ? record_mark_line : file_mark_line;
        result.text.append(item.mark == coded::Mark::none ? item.line : mark) += '\n';
    }
    return result;
}

}  // namespace

Export export_file(Site& site, const std::string& user, const std::string& name) {
    const auto [entry, contents] = site.catalog_for(user).get({.name = name}, permfiles::Access::either);
    if (entry.layout.form == permfiles::Form::coded) return coded_text(contents);
    if (entry.layout.form == permfiles::Form::structured)
        throw accounts::Problem(
            name + " is an APL-structured file; only workspaces and coded files can be exported");
    if (entry.layout.sealed) throw accounts::Problem(name + " is a sealed workspace, and stays closed");

    const permfiles::Record record = contents.find(0).value_or(permfiles::Record());
    record.verify();
    interp::Attention attention;
    interp::Workspace workspace(interp::cdc::dialect(), attention, interp::any_stored_size);
    try {
        interp::decode_workspace(workspace, record.bytes);
    } catch (const interp::Error& error) {
        throw accounts::Problem(name + " cannot be read: " + to_utf8(workspace.dialect().message(error)));
    }
    return workspace_text(workspace, name);
}

}  // namespace nos::transfer
