// Opens a site for a subcommand of the command line.
#pragma once

#include "nos/classroom/labs/lab_commands.hpp"
#include "nos/timesharing/system.hpp"

namespace nos::cli {

/// What a subcommand does about a folder that has no site, which may be a slip in typing its name.
enum class IfMissing : std::uint8_t { make, make_and_say_so, refuse };

/// Says on standard error if the folder is on a network file system.
void warn_if_remote(const std::filesystem::path& folder);

/// A site with the real clock and this release's public libraries, and NOS ready to run jobs on it.
struct OpenSite {
    explicit OpenSite(const std::filesystem::path& folder, Settings settings = Settings::defaults());
    /// A refusal throws `SiteError`, and makes nothing.
    OpenSite(const std::filesystem::path& folder, IfMissing if_missing,
             Settings settings = Settings::defaults());

    SystemClock clock;
    Site site;
    System system{site, classroom::labs_for};

private:
    OpenSite(const std::filesystem::path& folder, Settings settings, bool announce);
};

}  // namespace nos::cli
