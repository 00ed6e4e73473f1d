// Taking objects from a stored workspace into the active one.
#pragma once

#include "interp/runtime/session.hpp"

namespace interp {

/// A stored workspace, of any dialect, opened beside the active one.
std::unique_ptr<Workspace> open_stored(Session& session, const FileName& name);

enum class Protection : std::uint8_t { keep_active_objects, replace_them };

/// Returns the names of the objects that were not copied. From another dialect, only flat variables are.
std::vector<Text> copy_objects(Workspace& from, Workspace& to, const std::vector<Text>& names,
                               Environment environment, Protection protection);

}  // namespace interp
