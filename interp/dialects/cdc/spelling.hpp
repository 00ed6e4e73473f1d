// How CDC's APL spells names and headers (sections 2 and 3): in capitals, with no operators, and with no name
// twice in a header.
#pragma once

#include "interp/workspace/header.hpp"

namespace interp {

extern const Spelling cdc_spelling;

}  // namespace interp
