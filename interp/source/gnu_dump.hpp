// The statements with which GNU APL's )DUMP writes its variables, where they are not quite APL.
#pragma once

#include "interp/source/findings.hpp"

namespace interp::source {

/// The lines of a script, with those statements written as they were meant.
std::vector<Text> with_plain_data(std::vector<Text> lines);

/// Whether a name is one of GNU APL's own variables in a dump, which CDC's APL could not even spell.
inline bool is_dump_temporary(TextView name) { return name.starts_with(U"⍙¯_"); }

}  // namespace interp::source
