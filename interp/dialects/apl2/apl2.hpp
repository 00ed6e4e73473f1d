// IBM's APL2, as its Language Summary (SX26-3851-01) describes it.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::apl2 {

const Dialect& dialect();

}  // namespace interp::apl2
