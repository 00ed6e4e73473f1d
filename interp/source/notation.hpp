// How the workspaces of each dialect go to text and come back. These are the ways into this layer.
#pragma once

#include "interp/source/importer.hpp"

namespace interp::source {

struct Notation {
    const Dialect& (*dialect)();
    std::unique_ptr<Importer> (*importer)(Program&, Findings&);
    /// Gives a workspace that was built from text whatever it must hold to be stored under this name.
    void (*name_workspace)(Workspace&, std::string_view name);
    // These two write the global objects, and add a note for each thing that they leave out.
    Text (*text)(Workspace&, std::vector<std::string>& notes);
    /// Null if the dialect has no transfer files.
    std::string (*transfer_file)(Workspace&, std::vector<std::string>& notes);
};

const Notation& notation_of(const Dialect& dialect);

/// The lines of a text file. Throws `TransferError` unless it is UTF-8 or UTF-16.
std::vector<Text> text_lines(const std::string& bytes, Findings& findings);

/// A file of APL text or a transfer file, taken apart. `asked_for` is null if the file is to say its own
/// dialect.
Program program_in(const std::string& bytes, const Dialect* asked_for, Findings& findings);

struct Export {
    std::string text;
    /// .apl, .atf or .txt
    std::string extension;
    /// What has been left out.
    std::vector<std::string> notes{};
};

/// The text that makes the workspace again. It clears the state indicator, which text cannot hold.
Export export_workspace(Workspace& workspace, const std::string& name, bool as_transfer_file);

TransferError no_transfer_file(const std::string& name);

}  // namespace interp::source
