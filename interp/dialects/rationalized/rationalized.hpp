// The dialect LANG=RAT: Iverson's Rationalized APL (I.P. Sharp Research Report 1, 1983). In this folder that
// is "the paper", and sections and appendices are its own.
//
// Here are its primitives and operators; the rest it shares with APL2, in dialects/extended.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::rationalized {

const Dialect& dialect();

}  // namespace interp::rationalized
