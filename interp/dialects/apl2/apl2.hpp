// The dialect LANG=APL2: IBM's APL2, as its Language Summary (SX26-3851-01) describes it. This folder has its
// primitives and operators; the rest it shares with Rationalized APL, in dialects/extended.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::apl2 {

const Dialect& dialect();

}  // namespace interp::apl2
