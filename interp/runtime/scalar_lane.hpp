// A shorter way through the lines of a loop, whose values are mostly single numbers.
//
// It runs instructions with those numbers in local variables, from line to line, for as long as each is
// sure to succeed. At the first that is not, it puts the state where the executor would have had it, and
// leaves that instruction to the executor. So it raises no error, and has no behaviour of its own.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

/// `push` is of a numeric scalar. Returns the instruction to go on with, which is a later one.
const Instruction* run_scalar_lane(Workspace& workspace, const Attention& attention, const Instruction& push);

}  // namespace interp
