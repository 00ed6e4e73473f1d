// The symbols of the mixed functions. Those of the scalar functions are in scalar/table.cpp.
#pragma once

#include "interp/workspace/code.hpp"

namespace interp::cdc {

/// Null if the symbol is not that of a mixed function.
const Primitive* find_primitive(char32_t glyph);

}  // namespace interp::cdc
