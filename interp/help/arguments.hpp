// Says what was wrong with the arguments of a primitive function or an index that has just failed, from the
// values that are still on the executor's stack.
#pragma once

#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

/// For the frame on top. It has no text if the instruction that failed has left no arguments to look at.
Diagnosis diagnose_arguments(Workspace& workspace, const Error& error);
/// The same, when the frame on top is that of an operator which is calling a defined function.
Diagnosis diagnose_operator(Workspace& workspace, const Error& error);

}  // namespace interp::help
