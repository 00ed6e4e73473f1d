// APL Version 2 for the CDC CYBER, as its reference manual (60454000 F) describes it.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::cdc {

const Dialect& dialect();

}  // namespace interp::cdc
