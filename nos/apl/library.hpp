// APL's library of stored workspaces (section 8, "Program libraries"), made of the site's permanent files.
#pragma once

#include "interp/base/host.hpp"
#include "interp/workspace/workspace.hpp"
#include "nos/job/job.hpp"

namespace nos {

class AplLibrary final : public interp::Library {
public:
    /// `own_library` is the dialect's: see `interp::Dialect`.
    AplLibrary(Job& job, std::string_view own_library) : job_(job), own_library_(own_library) {}

    interp::DateTime save(const interp::FileName& name, const interp::FileOptions& options, bool replace,
                          const interp::Image& image) override;
    interp::StoredWorkspace load(const interp::FileName& name) override;
    void drop(const interp::FileName& name) override;
    std::vector<interp::LibraryEntry> list(const interp::FileName& name) override;

private:
    Job& job_;
    std::string own_library_;
};

/// What )LOAD reads. A refusal is thrown as an APL error.
interp::StoredWorkspace read_workspace(permfiles::Catalog& catalog, interp::FileName name,
                                       std::string_view own_library);

/// Opens a stored workspace outside any job, and gives it to `examine`. Returns the message of the APL error
/// that stopped either, if one did.
std::optional<std::string> examine_workspace(std::string_view bytes,
                                             const std::function<void(interp::Workspace&)>& examine);

}  // namespace nos
