// Saving, loading and listing stored workspaces (section 8, "Program libraries"), for both the system
// functions (⎕SAVE) and the system commands that do the same work.
#pragma once

#include "interp/dialects/common/copying.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/stored.hpp"

namespace interp::cdc {

/// As in 78/01/21 12:12:29.
Text time_stamp(const DateTime& time);

/// Returns the reply to a save: the name, date and time. The ⎕WSID of `environment` is used and set.
Text save_workspace(Session& session, TextView argument, Extent extent, Environment environment);
[[noreturn]] void load_workspace(Session& session, TextView argument);
/// The rows of ⎕LIB.
std::vector<Text> library_rows(Session& session, TextView argument);

/// Like `open_stored`, but sets ⎕WSID to the file's name, which may have changed since it was saved.
std::unique_ptr<Workspace> open_named(Session& session, const FileName& name);

}  // namespace interp::cdc
