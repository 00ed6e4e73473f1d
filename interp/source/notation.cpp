// The table of each dialect's importer and writers, and the export of a workspace by them.
#include "interp/source/notation.hpp"

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/cdc/cdc.hpp"
#include "interp/dialects/rationalized/rationalized.hpp"
#include "interp/source/transfer_file.hpp"
#include "interp/source/workspace_text.hpp"

namespace interp::source {
namespace {

/// CDC's APL takes the name from the file when it loads one.
void leave_unnamed(Workspace& /*workspace*/, std::string_view /*name*/) {}

/// In the extended dialects, a stored workspace with no ⎕WSID would be taken for a transfer file.
void set_name(Workspace& workspace, std::string_view name) { workspace.identify(name); }

constexpr auto notations = std::to_array<Notation>({
    {cdc::dialect, cdc_importer, leave_unnamed, cdc_workspace_text, nullptr},
    {apl2::dialect, apl2_importer, set_name, extended_workspace_text, write_transfer_file},
    {rationalized::dialect, rationalized_importer, set_name, extended_workspace_text, nullptr},
});

}  // namespace

const Notation& notation_of(const Dialect& dialect) {
    for (const Notation& notation : notations)
        if (&notation.dialect() == &dialect) return notation;
    throw TransferError("workspaces of LANG=" + std::string(dialect.name()) + " have no form as text");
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
