// The lines of an imported function that APL 2 could never run.
#pragma once

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// For a workspace into which the whole program has been put.
void check_function_lines(Workspace& workspace, const Program& program, Findings& findings);

/// What in a statement belongs to a later APL; empty if nothing is known to.
std::string foreign_feature(TextView statement);

}  // namespace interp::source
