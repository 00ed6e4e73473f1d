// IBM's transfer files (.atf), as APL2 on workstations and GNU APL read and write them: records of 80
// bytes in code page 910.
#pragma once

#include <optional>

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

bool is_transfer_file(std::string_view bytes);
/// Each piece is one object: its letter, A, F, C or N, and its transfer form.
Program read_transfer_file(std::string_view bytes, Findings& findings);
/// For a workspace of a later dialect. `notes` is told of what is left out.
std::string write_transfer_file(Workspace& workspace, std::vector<std::string>& notes);

}  // namespace interp::source
