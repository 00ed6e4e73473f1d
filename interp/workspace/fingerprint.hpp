// The user's variables and functions, and a number that tells whether they have changed.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

struct Global {
    TextView name;
    const Binding* meaning;
};

/// The global names that are in use, other than the system's, in order.
std::vector<Global> user_globals(Workspace& workspace);

/// 0 if there are none. It looks at only so much of a very large workspace, so it is fit for a warning, and
/// not for deciding what to store.
std::size_t fingerprint(std::span<const Global> globals);

}  // namespace interp
