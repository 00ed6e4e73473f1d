// A workspace as the definitions and statements that make it again.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace nos::transfer {

/// Of its global objects. A note is added for each thing that is left out.
characters::Text workspace_text(interp::Workspace& workspace, std::vector<std::string>& notes);

}  // namespace nos::transfer
