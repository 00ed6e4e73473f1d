// Reads and writes IBM's transfer files (.atf), which carry APL2's variables and functions between systems.
// Their records (transfer_records.hpp) hold each object as its transfer form, the text that ⎕TF gives.
#pragma once

#include "interp/source/program.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// GNU APL refuses a function whose form has execution properties. So they are written in a comment record
/// before it, which begins with this, and which other systems pass over.
constexpr TextView properties_comment = U" PROPERTIES";

/// `records_before` is added to each record's number. It is in transfer_reader.cpp.
Program read_transfer_file(const std::vector<Text>& records, Findings& findings, std::size_t records_before);
/// For an APL2 workspace. `notes` is told of what is left out. It is in transfer_writer.cpp.
std::string write_transfer_file(Workspace& workspace, std::vector<std::string>& notes);

}  // namespace interp::source
