// Finds the lines that could never run, so that an import or a lab can report them.
#pragma once

#include "interp/source/program.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// Warns of each such line of a function. The whole program must already be in the workspace.
void check_function_lines(Workspace& workspace, const Program& program, Findings& findings);

/// The error that a statement gives whatever its names come to mean, if there is one.
std::optional<Fault> certain_fault(Workspace& workspace, TextView statement);

}  // namespace interp::source
