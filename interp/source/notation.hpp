// The ways into interp/source, which turns workspaces into text files and back.
//
// To import, `program_in` takes files apart into a `Program`, and its dialect's `Importer` puts that into a
// workspace. To export, call `export_workspace`. The text is either APL as one would type it, or one of IBM's
// transfer files (see transfer_file.hpp).
#pragma once

#include "interp/source/importer.hpp"
#include "interp/source/source_files.hpp"

namespace interp::source {

/// How the workspaces of one dialect are imported and exported.
struct Notation {
    const Dialect& (*dialect)();
    std::unique_ptr<Importer> (*importer)(Program&, Findings&);
    /// Gives a workspace that was built from text whatever it must hold to be stored under this name.
    void (*name_workspace)(Workspace&, std::string_view name);
    /// Writes the global objects as APL text, and adds a note for each thing that it leaves out.
    Text (*text)(Workspace&, std::vector<std::string>& notes);
    /// Writes them as a transfer file, with such notes. Null if the dialect has no transfer files.
    std::string (*transfer_file)(Workspace&, std::vector<std::string>& notes);
};

const Notation& notation_of(const Dialect& dialect);

struct Export {
    std::string text;
    /// .apl, .atf or .txt
    std::string extension;
    /// What has been left out.
    std::vector<std::string> notes{};
};

/// The text that makes the workspace again. It clears the state indicator, which text cannot hold, and
/// changes the workspace's limit.
Export export_workspace(Workspace& workspace, const std::string& name, bool as_transfer_file);

/// The error for asking for a transfer file of a workspace that is not APL2's.
TransferError no_transfer_file(const std::string& name);

}  // namespace interp::source
