// How APL2 and Rationalized APL spell names and headers. Both have small and national letters, and headers
// that define operators.
#pragma once

#include "interp/dialects/extended/grammar.hpp"

namespace interp::extended {

const Spelling& spelling_of(const Grammar& grammar);

}  // namespace interp::extended
