// Works out why a statement failed, at the moment that it does. Afterwards its values and its local names may
// be gone, and to keep them would change ⎕WA.
#pragma once

#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

/// For the frame on top of the state indicator. It tells nothing of a locked function.
Diagnosis diagnose(Workspace& workspace, const Error& error);

}  // namespace interp::help
