// `nosapl file reclaim`.
#include <fmt/core.h>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/site/file_words.hpp"

namespace nos::cli {

void reclaim_file(const Path& data, const FileOptions& options) {
    OpenSite open(data, IfMissing::refuse);
    const std::string user = open.site.user(options.user).name;
    if (options.forget_copies)
        return fmt::print("deleted {} copies of {}\n", open.site.catalog_for(user).forget_copies(), user);
    if (!options.copy_number.empty()) {
        const permfiles::Entry file = reclaim_as(open.site, user, options.copy_number, options.name);
        return fmt::print("reclaimed {} {} for {}\n", kind_of(file.layout), file.name, user);
    }
    const std::vector<permfiles::KeptCopy> copies = open.site.catalog_for(user).kept_copies();
    for (const permfiles::KeptCopy& copy : copies) fmt::print("{}\n", line_for(copy));
    if (copies.empty()) fmt::print("nothing has been kept for {}\n", user);
}

}  // namespace nos::cli
