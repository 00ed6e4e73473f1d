// Objects as the text that makes them again.
#pragma once

#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {

/// The system variables that a transfer file carries.
constexpr std::array<TextView, 7> transferred_variables{U"⎕CT", U"⎕FC", U"⎕IO", U"⎕LX",
                                                        U"⎕PP", U"⎕PR", U"⎕RL"};

/// What 2 ⎕TF gives for a name; empty if it has no transfer form.
Text extended_form(Workspace& workspace, TextView name, Environment environment);
/// The ⎕FX that makes a function.
Text function_form(const Context& cx, const Function& function);
/// Makes the object of a transfer form, and returns its name; empty if the text is no such form.
Text establish_extended(Session& session, TextView form);
Text establish_migration(Session& session, TextView form);
Value transfer_form(Session& session, const SystemCall& call);

// source_text.cpp
/// An expression that gives the value, or the function or operator. WS FULL if it would be too long.
Text source_text(const Context& cx, const Value& value);

}  // namespace interp::extended
