// Programs and text, into a user's permanent files and out of them. A refusal is thrown as
// `accounts::Problem` or `permfiles::Refusal`, and nothing has then been stored under that name.
#pragma once

#include "nos/site/site.hpp"
#include "nos/timesharing/scheduler.hpp"

namespace nos::transfer {

constexpr std::size_t largest_import = std::size_t{16} << 20;

struct Import {
    std::string name;
    std::string bytes;
    /// Plain text, for a coded file; otherwise APL, for a workspace.
    bool coded = false;
    bool replace = false;
    /// As in LANG=. If it is empty the file itself decides.
    std::string language{};
};

/// The statements run as the user, within the user's limits, as a job that the operator can see and drop.
/// Returns what was changed or left out on the way.
std::vector<std::string> import_file(Site& site, Scheduler& scheduler, const accounts::User& user,
                                     const Import& import);

struct Export {
    std::string text;
    /// .apl, .atf or .txt
    std::string extension;
    /// What has been left out.
    std::vector<std::string> notes{};
};

Export export_file(Site& site, const std::string& user, const std::string& name,
                   bool as_transfer_file = false);

/// In the text of a coded file these lines stand for its marks. Neither could be a line of one.
constexpr std::string_view record_mark_line = "~eor";
constexpr std::string_view file_mark_line = "~eof";

}  // namespace nos::transfer
