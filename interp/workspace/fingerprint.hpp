// A number that tells whether the variables and functions of a workspace have changed.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

/// Of the global names, other than the system's; 0 if there are none. It looks at only so much of a very
/// large workspace, so it is fit for a warning, and not for deciding what to store.
std::size_t fingerprint(Workspace& workspace);

}  // namespace interp
