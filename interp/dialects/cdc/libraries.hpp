// Stored workspaces (section 8, "Program libraries"): what the system functions and the commands share.
#pragma once

#include "interp/dialects/common/copying.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/stored.hpp"

namespace interp::cdc {

/// As in 78/01/21 12:12:29.
Text time_stamp(const DateTime& time);

/// Returns the name, date and time.
Text save_workspace(Session& session, TextView argument, Extent extent);
[[noreturn]] void load_workspace(Session& session, TextView argument);
/// The rows of ⎕LIB.
std::vector<Text> library_rows(Session& session, TextView argument);

/// As `open_stored`, with the name that it has now as its ⎕WSID.
std::unique_ptr<Workspace> open_named(Session& session, const FileName& name);

}  // namespace interp::cdc
