// Errors as APL2 classes them, and as ⎕ET and ⎕EM hold them.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

EventType event_type(const Error& error, const Rules& rules);

/// The latest frame that an error has left its mark on; null if there is none.
Frame* frame_with_event(StateIndicator& si);
Value event_type_value(Workspace& workspace);
Value event_message_value(Workspace& workspace);

}  // namespace interp
