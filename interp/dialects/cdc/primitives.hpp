// Finds CDC's primitive functions that are not scalar, by their symbols. The scalar functions are in
// interp/primitives/scalar/table.cpp.
#pragma once

#include "interp/workspace/code.hpp"

namespace interp::cdc {

/// Null if the symbol is that of a scalar function, or of no function.
const Primitive* find_primitive(char32_t glyph);

}  // namespace interp::cdc
