// APL2's operators ¨ / \ and . ("Primitive Operators" in IBM's APL2 Language Summary). Each function here is
// a `Control`, which says what to call next: see workspace/operation.hpp. Most of ¨ is in extended/each.cpp.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp::apl2 {

/// Each.
Step dieresis(Progress& p);
/// Reduce, n-wise reduce and replicate.
Step slash(Progress& p);
/// Scan and expand.
Step backslash(Progress& p);
/// Inner and outer product.
Step product(Progress& p);

/// The operand, if it is a slash or backslash that has an array for its own operand, as 1 0/ has; else null.
const Operation* slash_with_array(const Value& operand);

}  // namespace interp::apl2
