// Puts a program into the characters of CDC's APL, which has 256 and no small letters among them.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// Small letters become capitals, or underscored letters where only their case tells two names apart. A
/// character that CDC's APL lacks is a fault, unless it is in a comment.
void fold_to_capitals(Program& program, Findings& findings);

}  // namespace interp::source
