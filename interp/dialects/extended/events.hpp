// APL2 calls an error an event, and classes it by a pair of numbers. ⎕ET gives that pair for the latest
// event, and ⎕EM its report. Both are kept in a frame of the state indicator, and so are local to it.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::extended {

/// By the summary's "Error Reports and Error Codes".
EventType event_type(const Error& error);
Value type_vector(Space& space, EventType type);

/// The latest frame that holds an event; null if there is none.
Frame* frame_with_event(StateIndicator& si);
/// ⎕ET and ⎕EM.
Value event_type_value(Workspace& workspace);
Value event_message_value(Workspace& workspace);

}  // namespace interp::extended
