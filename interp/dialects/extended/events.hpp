// APL2 calls an error an event, and classes it by a pair of numbers. ⎕ET gives that pair for the latest
// event, and ⎕EM its report. Both are kept in a frame of the state indicator, and so are local to it.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::extended {

/// The pair for an error, from "Error Reports and Error Codes" in IBM's APL2 Language Summary.
EventType event_type(const Error& error);
Value type_vector(Space& space, EventType type);

/// The latest frame that holds an event; null if there is none.
Frame* frame_with_event(StateIndicator& si);
/// The values of ⎕ET and ⎕EM. With no event they are 0 0 and a matrix of three empty rows.
Value event_type_value(Workspace& workspace);
Value event_message_value(Workspace& workspace);

}  // namespace interp::extended
