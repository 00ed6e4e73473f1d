// Copies variables and functions from a stored workspace into the active one, for )COPY and its relatives in
// every dialect.
#pragma once

#include "interp/runtime/session.hpp"

namespace interp {

/// A stored workspace, of any dialect, opened beside the active one. A sealed one is refused.
std::unique_ptr<Workspace> open_stored(Session& session, const FileName& name);

/// What happens when a name to be copied is already in use in the active workspace.
enum class Protection : std::uint8_t { keep_active_objects, replace_them };

/// Returns the names of the objects that were not copied. From another dialect, only variables that hold
/// simple arrays can be.
std::vector<Text> copy_objects(Workspace& from, Workspace& to, const std::vector<Text>& names,
                               Environment environment, Protection protection);

}  // namespace interp
