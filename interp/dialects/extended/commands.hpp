// The system commands of the APL2 summary, by the file that holds them.
#pragma once

#include "interp/dialects/common/commands.hpp"
#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {

// commands.cpp
extern const SystemFunction command_function;
/// Each name in parentheses is replaced by the names in the rows of that variable.
std::vector<Text> listed_objects(Workspace& workspace, TextView list);
/// Each word is the beginning of the names that are wanted, or two such with a hyphen between them.
bool in_ranges(TextView name, const std::vector<Text>& ranges);

// library_commands.cpp
void continue_command(Session& session, TextView argument);
void copy_command(Session& session, TextView argument);
void drop_command(Session& session, TextView argument);
void in_command(Session& session, TextView argument);
void library_command(Session& session, TextView argument);
void load_command(Session& session, TextView argument);
void out_command(Session& session, TextView argument);
void protected_copy_command(Session& session, TextView argument);
void protected_in_command(Session& session, TextView argument);
void save_command(Session& session, TextView argument);
void identify_command(Session& session, TextView argument);

}  // namespace interp::extended
