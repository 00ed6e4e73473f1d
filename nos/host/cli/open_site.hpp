#pragma once

#include "nos/site/site.hpp"

namespace nos::cli {

/// A site with the real clock.
struct OpenSite {
    explicit OpenSite(const std::filesystem::path& folder, Settings settings = Settings::defaults())
        : site(folder, std::move(settings), clock) {}

    SystemClock clock;
    Site site;
};

}  // namespace nos::cli
