// Writes a workspace, for export, as the function definitions and statements that make it again.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::source {

// Both write only the global objects, and add a note for each thing that they leave out.
Text cdc_workspace_text(Workspace& workspace, std::vector<std::string>& notes);
Text extended_workspace_text(Workspace& workspace, std::vector<std::string>& notes);

}  // namespace interp::source
