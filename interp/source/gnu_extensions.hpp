// Rewrites in plain APL2 the notations that GNU APL adds: strings in double quotes and of several lines,
// comments after #, names that begin with an underscore, and functions in braces.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// The lines of a script up to any ]NEXTFILE, with each # comment begun by ⍝, and each string of several
/// lines written on its first, as a vector of vectors. The others are left empty, so that no line's number
/// changes.
std::vector<Text> with_plain_layout(std::vector<Text> lines);

/// For a program in APL2. None of these notations means anything else there.
void rewrite_gnu_extensions(Program& program, Findings& findings);

}  // namespace interp::source
