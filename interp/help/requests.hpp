// Says why a system command or a request to the editor was refused. Those have no statement to point into, so
// this works from the line that was typed.
#pragma once

#include "interp/help/topics.hpp"
#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

/// It has no text if there is no more to say than the topic of the error does.
Diagnosis diagnose_request(Workspace& workspace, const Topics& topics, const Failure& failure);

}  // namespace interp::help
