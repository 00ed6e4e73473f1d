// Transfer forms: a variable or function written as one line of text, from which it can be made again. ⎕TF,
// transfer files and exported workspaces use them.
//
// There are two kinds. The extended form, of 2 ⎕TF, is APL: V←3 8 2, or a call of ⎕FX. The older migration
// form, of 1 ⎕TF, holds only simple arrays and functions: NV 1 3 3 8 2.
#pragma once

#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {

/// The system variables that a transfer file carries.
constexpr std::array<TextView, 7> transferred_variables{U"⎕CT", U"⎕FC", U"⎕IO", U"⎕LX",
                                                        U"⎕PP", U"⎕PR", U"⎕RL"};

/// What 2 ⎕TF gives for a name; empty if it has no transfer form.
Text extended_form(Workspace& workspace, TextView name, Environment environment);
/// A call of ⎕FX that defines this function again, with its execution properties.
Text function_form(const Context& cx, const Function& function);
/// Each makes the object that a form of its kind describes, and returns the object's name; empty if the text
/// is no such form.
Text establish_extended(Session& session, TextView form);
Text establish_migration(Session& session, TextView form);
/// ⎕TF. Given a name it returns the form, and given a form it makes the object.
Value transfer_form(Session& session, const SystemCall& call);

// source_text.cpp
/// An expression that gives the value, or the function or operator. WS FULL if it would be too long.
Text source_text(const Context& cx, const Value& value);
/// The same for an array that another system is to read. Every vector has its length, without which GNU APL
/// encloses it, and only the characters that `is_safe` allows are put in quotes.
Text portable_text(const Context& cx, const Value& value, bool (*is_safe)(char32_t));

}  // namespace interp::extended
