// The system commands of APL2 and Rationalized APL, such as )FNS and )SAVE, as IBM's APL2 Language Summary
// gives them. Each is given the rest of its line. They are listed by the file that holds them.
#pragma once

#include "interp/dialects/common/commands.hpp"
#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {

// commands.cpp
/// What a line that begins with ) is compiled to call. It is given the whole line, and runs the command.
extern const SystemFunction command_function;
std::span<const Command> own_commands();
/// The names in a list such as that of )ERASE. A name in parentheses is replaced by the names in the rows of
/// that variable.
std::vector<Text> listed_objects(Workspace& workspace, TextView list);
/// Whether )FNS or the like should list this name. Each range is the beginning of the names that are wanted,
/// or two such with a hyphen between them, as in A-F. With no ranges, every name is wanted.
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
