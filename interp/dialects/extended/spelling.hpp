// How APL2 and Rationalized APL spell names and headers. Both have small and national letters, and headers
// that define operators.
#pragma once

#include "interp/workspace/header.hpp"

namespace interp::extended {

/// A name may have an overbar in it.
extern const Spelling apl2_spelling;
/// ⍺ and ⍵ are names.
extern const Spelling rationalized_spelling;

}  // namespace interp::extended
