// Import and export: host text into a user's permanent files, and out of them. A refusal is thrown as
// `TransferError` or `permfiles::Refusal`, and nothing has then been stored under that name.
#pragma once

#include "interp/source/notation.hpp"
#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos::transfer {

using interp::source::Export;
using interp::source::TransferError;

/// For all the files of one import together.
constexpr std::size_t largest_import = std::size_t{16} << 20;
constexpr std::size_t most_files = 2000;

struct Import {
    std::string name;
    std::vector<interp::source::SourceFile> files;
    /// Plain text, for a coded file; otherwise APL, for a workspace.
    bool coded = false;
    bool replace = false;
    /// As in LANG=. If it is empty the file itself decides.
    std::string language{};
    /// What fails is left out, and the rest is stored.
    bool partial = false;
    interp::source::Remedies remedies{};
};

/// The statements run as the user, within the user's limits, as a job that the operator can see and drop.
/// Returns what was changed or left out on the way.
std::vector<std::string> import_file(System& system, Scheduler& scheduler, const accounts::User& user,
                                     const Import& import);

Export export_file(Site& site, const std::string& user, const std::string& name,
                   bool as_transfer_file = false);

/// In the text of a coded file these lines stand for its end-of-record and end-of-file marks. A coded file
/// has no small letters, so neither can be one of its own lines.
constexpr std::string_view record_mark_line = "~eor";
constexpr std::string_view file_mark_line = "~eof";

}  // namespace nos::transfer
