// Exports a permanent file as text: a workspace as APL, and a coded file as its lines.
#include "nos/apl/library.hpp"
#include "nos/timesharing/transfer/transfer.hpp"
#include "permfiles/coded.hpp"

namespace nos::transfer {
namespace {

namespace coded = permfiles::coded;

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
    if (as_transfer_file && entry.layout.form != permfiles::Form::workspace)
        throw interp::source::no_transfer_file(name);
    if (entry.layout.form == permfiles::Form::coded) return coded_text(contents);
    if (entry.layout.form == permfiles::Form::structured)
        throw TransferError(name +
                            " is an APL-structured file; only workspaces and coded files can be exported");
    if (entry.layout.sealed) throw TransferError(name + " is a sealed workspace, and stays closed");

    const permfiles::Record record = contents.find(0).value_or(permfiles::Record());
    record.verify();
    Export exported;
    const auto error = examine_workspace(record.bytes, [&](interp::Workspace& workspace) {
        exported = interp::source::export_workspace(workspace, name, as_transfer_file);
    });
    if (error) throw TransferError(name + " cannot be read: " + *error);
    return exported;
}

}  // namespace nos::transfer
