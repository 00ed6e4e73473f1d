// What Tab may complete: the names of the workspace, the system names and the commands.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::help {

/// The words that could finish the one with which `before` ends, in order. Each begins with that word, as the
/// dialect reads it; `begun` is set to its length.
std::vector<Text> completions(Workspace& workspace, TextView before, std::size_t& begun);

}  // namespace interp::help
