// Iverson's Rationalized APL (I.P. Sharp Research Report 1, 1983). Sections and appendices are the paper's.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::rationalized {

const Dialect& dialect();

}  // namespace interp::rationalized
