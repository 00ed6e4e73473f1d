// CDC's system variables and system functions: the "distinguished names" of table 8-1, which begin with ⎕.
// The C++ functions behind them are listed under the files that define them.
#pragma once

#include "interp/dialects/common/commands.hpp"

namespace interp::cdc {

// system_variables.cpp
std::span<const SystemVariable> system_variables();

// system_functions.cpp, which has the table and the functions that belong nowhere else.
std::span<const SystemFunction> system_functions();
const SystemFunction* find_system_function(TextView name);
/// The rows of )SI, or of )SIV, most recent first.
std::vector<Text> state_indicator_rows(Workspace& workspace, bool with_variables);

// definition_functions.cpp
Value canonical_representation(Session& session, const SystemCall& call);
Value fix(Session& session, const SystemCall& call);
Value expunge(Session& session, const SystemCall& call);
Value name_class(Session& session, const SystemCall& call);
Value name_list(Session& session, const SystemCall& call);
Value lock(Session& session, const SystemCall& call);
Value stop_control(Session& session, const SystemCall& call);
Value trace_control(Session& session, const SystemCall& call);
Value timing_control(Session& session, const SystemCall& call);

// library_functions.cpp
Value save(Session& session, const SystemCall& call);
Value load(Session& session, const SystemCall& call);
Value stored_names(Session& session, const SystemCall& call);
Value copy(Session& session, const SystemCall& call);
Value drop_file(Session& session, const SystemCall& call);
Value library_list(Session& session, const SystemCall& call);

// file_function.cpp
Value file_operation(Session& session, const SystemCall& call);

// commands.cpp
std::span<const Command> own_commands();
Value system_command(Session& session, const SystemCall& call);

}  // namespace interp::cdc
