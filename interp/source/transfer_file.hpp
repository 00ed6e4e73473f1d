// Reads and writes IBM's transfer files (.atf), which carry APL2's variables and functions between systems.
// The format is that of APL2 on workstations and of GNU APL: records of 80 bytes in code page 910, which hold
// each object as its transfer form, the text that ⎕TF gives.
#pragma once

#include <optional>

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

bool is_transfer_file(std::string_view bytes);
/// Each piece is one object: a letter for its kind (A, F, C or N), and then its transfer form.
Program read_transfer_file(std::string_view bytes, Findings& findings);
/// For an APL2 workspace. `notes` is told of what is left out.
std::string write_transfer_file(Workspace& workspace, std::vector<std::string>& notes);

}  // namespace interp::source
