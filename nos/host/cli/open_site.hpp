// Opens a site for a subcommand of the command line.
#pragma once

#include "nos/classroom/labs/lab_commands.hpp"
#include "nos/timesharing/system.hpp"
#include "nos/timesharing/transfer/libraries.hpp"

namespace nos::cli {

/// A site with the real clock and this release's public libraries, and NOS ready to run jobs on it.
struct OpenSite {
    explicit OpenSite(const std::filesystem::path& folder, Settings settings = Settings::defaults())
        : site(folder, std::move(settings), clock) {
        install_libraries(system);
    }

    SystemClock clock;
    Site site;
    System system{site, classroom::labs_for};
};

}  // namespace nos::cli
