// The table of each dialect's importer and writers, and the choice between APL text and a transfer file.
#include "interp/source/notation.hpp"

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/cdc/cdc.hpp"
#include "interp/dialects/rationalized/rationalized.hpp"
#include "interp/source/transfer_file.hpp"
#include "interp/source/workspace_text.hpp"
#include "terminal/characters/text_file.hpp"

namespace interp::source {
namespace {

/// CDC's APL takes the name from the file when it loads one.
void leave_unnamed(Workspace& /*workspace*/, std::string_view /*name*/) {}

/// In the extended dialects, a stored workspace with no ⎕WSID would be taken for a transfer file.
void set_name(Workspace& workspace, std::string_view name) { workspace.identify(name); }

constexpr auto notations = std::to_array<Notation>({
    {cdc::dialect, cdc_importer, leave_unnamed, cdc_workspace_text, nullptr},
    {apl2::dialect, extended_importer, set_name, extended_workspace_text, write_transfer_file},
    {rationalized::dialect, extended_importer, set_name, extended_workspace_text, nullptr},
});

}  // namespace

const Notation& notation_of(const Dialect& dialect) {
    for (const Notation& notation : notations)
        if (&notation.dialect() == &dialect) return notation;
    throw TransferError("workspaces of LANG=" + std::string(dialect.name()) + " have no form as text");
}

std::vector<Text> text_lines(const std::string& bytes, Findings& findings) {
    const std::optional<Text> text = characters::decode_unicode(bytes);
    if (!text)
        findings.fault(characters::first_undecodable_line(bytes),
                       "this is not UTF-8 or UTF-16; save the file as UTF-8");
    findings.stop_at_faults();
    return characters::lines_of(text.value_or(Text()));
}

Program program_in(const std::string& bytes, const Dialect* asked_for, Findings& findings) {
    const bool transfer_file = is_transfer_file(bytes);
    const std::vector<Text> lines = transfer_file ? std::vector<Text>() : text_lines(bytes, findings);
    Program program =
        transfer_file ? read_transfer_file(bytes, findings)
                      : read_program(lines, asked_for != nullptr ? *asked_for : dialect_of(lines), findings);
    if (asked_for != nullptr && asked_for != &program.dialect)
        throw TransferError("a transfer file is for APL2");
    if (program.pieces.empty() && program.source != Program::Source::exported)
        findings.fault(1, "there is no function or statement in the file");
    return program;
}

TransferError no_transfer_file(const std::string& name) {
    return TransferError(name + " is not an APL2 workspace, so it has no transfer file");
}

Export export_workspace(Workspace& workspace, const std::string& name, bool as_transfer_file) {
    const Notation& notation = notation_of(workspace.dialect());
    if (as_transfer_file && notation.transfer_file == nullptr) throw no_transfer_file(name);
    // An item that is shared is written out each time, so the text can far outgrow the workspace. It is
    // given a bound of its own.
    workspace.space().set_limit(workspace.space().used() + FieldLength().limit);
    Export result{.text = {}, .extension = as_transfer_file ? ".atf" : ".apl"};
    if (!workspace.state_indicator().empty())
        result.notes.emplace_back("the state indicator and its local variables are left out");
    workspace.state_indicator().pop_to(0);
    if (as_transfer_file) {
        result.text = notation.transfer_file(workspace, result.notes);
        return result;
    }
    const Text body = notation.text(workspace, result.notes);
    const std::string option = workspace.dialect().control_card_option();
    result.text = to_utf8(export_mark) + ' ' + name + (option.empty() ? "" : ' ' + option) + '\n';
    for (const std::string& note : result.notes) result.text += "⍝ " + characters::capitals(note) + '\n';
    result.text += to_utf8(body);
    return result;
}

}  // namespace interp::source
