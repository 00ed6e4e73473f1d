// What a session would lose if its workspace were discarded now.
#pragma once

#include "interp/runtime/session.hpp"

namespace interp {

/// A copy of the workspace's globals as they would be if the editor, which must be open, were closed now. If
/// it could not be, the function's lines are in the variable UNFINISHED.
std::unique_ptr<Workspace> with_open_definition(Session& session, Attention& attention);

/// The workspace as ⎕SAVE would store it, with any open definition. Nothing if it is sealed, or if its
/// variables and functions are as they were loaded or saved. If APL is being `cut_short`, a function that is
/// under way is work too.
std::optional<Image> unsaved_work(Session& session, bool cut_short);

}  // namespace interp
