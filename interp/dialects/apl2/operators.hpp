// The summary's "Primitive Operators", but for each, which is in operators/.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp::apl2 {

/// Reduce, n-wise reduce and replicate.
Step slash(Progress& p);
/// Scan and expand.
Step backslash(Progress& p);
/// Inner and outer product.
Step product(Progress& p);

}  // namespace interp::apl2
