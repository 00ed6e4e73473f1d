// Turns GNU APL's functions in braces, such as {⍺+⍵}, into ∇ functions. They see their callers' names just as
// those do, so nothing is lost by moving one out of its line.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// NAME←{...} becomes the function NAME. One within a line of F becomes F⍙1, F⍙2 and so on, defined before F.
/// Braces that hold more than one expression and its locals are left as they are.
void define_functions_in_braces(Program& program, Findings& findings);

}  // namespace interp::source
