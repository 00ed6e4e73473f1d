// A shorter way through the lines of a loop, whose values are mostly single numbers.
//
// It runs instructions with those numbers in local variables, from line to line, for as long as each is
// sure to succeed. At the first that is not, it puts the state where the executor would have had it, and
// leaves that instruction to the executor. So it raises no error, and has no behaviour of its own.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

/// Enters the lane at `push`, which must push a numeric scalar. Returns the instruction with which the
/// executor is to go on; at least the push has been done.
const Instruction* run_scalar_lane(Workspace& workspace, const Attention& attention, const Instruction& push);

}  // namespace interp
