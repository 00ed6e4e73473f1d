// Finds the lines that could never run, so that an import or a lab can report them.
#pragma once

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// For CDC's APL: enters a fault for each such line of a function. The whole program must already be in the
/// workspace.
void check_function_lines(Workspace& workspace, const Program& program, Findings& findings);

/// The error that a statement gives whatever its names come to mean, if there is one.
std::optional<Fault> certain_fault(Workspace& workspace, TextView statement);

/// A message about the first thing in a statement that other APLs have and CDC's lacks, such as ⋄ or ⊂; empty
/// if none is found.
std::string foreign_feature(TextView statement);

}  // namespace interp::source
