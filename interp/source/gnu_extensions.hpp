// Rewrites in plain APL2 the notations that GNU APL adds: strings in double quotes and of several lines,
// comments after #, names that begin with an underscore, and functions in braces.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// The lines of a script, with each # comment begun by ⍝, 1E+30 written 1E30, and each string of several
/// lines written on its first, as a vector of vectors. The others are left empty, so that no line's number
/// changes. It ends at any )OFF or ]NEXTFILE.
std::vector<Text> with_plain_layout(std::vector<Text> lines);

/// For a program in APL2. None of these notations means anything else there.
void rewrite_gnu_extensions(Program& program, Findings& findings);

}  // namespace interp::source
