// The functions and the operator that APL2 has beyond IBM's summary, because programs for other APL2 systems
// often use them. They work as in GNU APL.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp::apl2 {

std::span<const Builtin> additions();

}  // namespace interp::apl2
