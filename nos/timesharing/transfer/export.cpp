#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/cdc/cdc.hpp"
#include "interp/runtime/field_length.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/timesharing/transfer/transfer.hpp"
#include "nos/transfer/program_text.hpp"
#include "nos/transfer/transfer_file.hpp"
#include "nos/transfer/workspace_text.hpp"

namespace nos::transfer {
namespace {

namespace coded = permfiles::coded;

accounts::Problem no_transfer_file(const std::string& name) {
    return accounts::Problem(name + " is not an APL2 workspace, so it has no transfer file");
}

Export workspace_export(interp::Workspace& workspace, const std::string& name, bool as_transfer_file) {
    const interp::Dialect& dialect = workspace.dialect();
    if (as_transfer_file && &dialect != &interp::apl2::dialect()) throw no_transfer_file(name);
    Export result{.text = {}, .extension = as_transfer_file ? ".atf" : ".apl"};
    if (!workspace.state_indicator().empty())
        result.notes.emplace_back("the state indicator and its local variables are left out");
    workspace.state_indicator().pop_to(0);
    if (as_transfer_file) {
        result.text = write_transfer_file(workspace, result.notes);
        return result;
    }
    const Text body = workspace_text(workspace, result.notes);
    result.text = to_utf8(export_mark) + ' ' + name +
                  (dialect.is_later() ? " LANG=" + std::string(dialect.name()) : "") + '\n';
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

Export export_file(Site& site, const std::string& user, const std::string& name, bool as_transfer_file) {
    const auto [entry, contents] = site.catalog_for(user).get({.name = name}, permfiles::Access::either);
    if (as_transfer_file && entry.layout.form != permfiles::Form::workspace) throw no_transfer_file(name);
    if (entry.layout.form == permfiles::Form::coded) return coded_text(contents);
    if (entry.layout.form == permfiles::Form::structured)
        throw accounts::Problem(
            name + " is an APL-structured file; only workspaces and coded files can be exported");
    if (entry.layout.sealed) throw accounts::Problem(name + " is a sealed workspace, and stays closed");

    const permfiles::Record record = contents.find(0).value_or(permfiles::Record());
    record.verify();
    interp::Attention attention;
    try {
        const std::unique_ptr<interp::Workspace> workspace = interp::open_workspace(record.bytes, attention);
        // An item that is shared is written out each time, so the text has a bound of its own.
        workspace->space().set_limit(workspace->space().used() + interp::FieldLength().limit);
        return workspace_export(*workspace, name, as_transfer_file);
    } catch (const interp::Error& error) {
        throw accounts::Problem(name + " cannot be read: " + to_utf8(interp::cdc::dialect().message(error)));
    }
}

}  // namespace nos::transfer
