// The checks on a site's folder that come before a subcommand opens it.
#include "nos/host/cli/open_site.hpp"

#include <fmt/core.h>

#include <iostream>

#include "nos/site/file_system.hpp"
#include "nos/timesharing/transfer/libraries.hpp"

namespace nos::cli {
namespace {

/// An empty database would become a new site too. Any other trouble with the folder is for `Site` to report.
bool has_no_site(const std::filesystem::path& folder) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(folder / database_name, error);
    return error ? error == std::errc::no_such_file_or_directory : size == 0;
}

/// Returns whether a new site is to be announced.
bool check_folder(const std::filesystem::path& folder, IfMissing if_missing) {
    const bool missing = has_no_site(folder);
    if (missing && if_missing == IfMissing::refuse)
        throw SiteError(
            fmt::format("there is no site in {}; --data names a site's folder, and 'nosapl serve' "
                        "makes a new one",
                        folder.string()));
    warn_if_remote(folder);
    return missing && if_missing == IfMissing::make_and_say_so;
}

}  // namespace

void warn_if_remote(const std::filesystem::path& folder) {
    if (const std::optional<std::string> warning = network_warning(folder))
        std::cerr << "nosapl: warning: " << *warning << '\n';
}

OpenSite::OpenSite(const std::filesystem::path& folder, Settings settings)
    : OpenSite(folder, IfMissing::make, std::move(settings)) {}

OpenSite::OpenSite(const std::filesystem::path& folder, IfMissing if_missing, Settings settings)
    : OpenSite(folder, std::move(settings), check_folder(folder, if_missing)) {}

OpenSite::OpenSite(const std::filesystem::path& folder, Settings settings, bool announce)
    : site(folder, std::move(settings), clock) {
    install_libraries(system);
    if (announce)
        std::cerr << "nosapl: there was no site in " << folder.string() << ", so a new one was made\n";
}

}  // namespace nos::cli
