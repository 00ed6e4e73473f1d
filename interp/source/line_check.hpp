// Finds the lines of imported functions that CDC's APL could never run, so that the import can report them.
#pragma once

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// Enters a fault for each such line. The whole program must already be in the workspace.
void check_function_lines(Workspace& workspace, const Program& program, Findings& findings);

/// A message about the first thing in a statement that other APLs have and CDC's lacks, such as ⋄ or ⊂; empty
/// if none is found.
std::string foreign_feature(TextView statement);

}  // namespace interp::source
