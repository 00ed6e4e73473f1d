// Stored workspaces (section 8, "Program libraries"): what the system functions and the commands share.
#pragma once

#include "interp/session/session.hpp"
#include "interp/workspace/stored.hpp"

namespace interp::cdc {

/// Returns the name, date and time.
Text save_workspace(Session& session, TextView argument, Extent extent);
[[noreturn]] void load_workspace(Session& session, TextView argument);
/// The rows of ⎕LIB.
std::vector<Text> library_rows(Session& session, TextView argument);

/// A stored workspace, opened beside the active one so that objects can be taken from it.
std::unique_ptr<Workspace> open_stored(Session& session, const FileName& name);

enum class Protection : std::uint8_t { keep_active_objects, replace_them };

/// Returns the names of the objects that were not copied.
std::vector<Text> copy_objects(Workspace& from, Workspace& to, const std::vector<Text>& names,
                               Environment environment, Protection protection);

}  // namespace interp::cdc
