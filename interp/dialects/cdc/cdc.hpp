// The CDC dialect: APL Version 2 for the CDC CYBER, as its reference manual (60454000 F) describes it. The
// sections and appendices cited in this folder are that manual's.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::cdc {

const Dialect& dialect();

}  // namespace interp::cdc
