// The system functions and variables (the names that begin with ⎕) of IBM's APL2 Language Summary, which
// Rationalized APL has too. They are listed by the file that holds them.
//
// A `SystemFunction` declared here has no name: the compiler emits calls to it for some piece of syntax.
#pragma once

#include <variant>

#include "interp/runtime/session.hpp"
#include "interp/workspace/operation.hpp"

namespace interp::extended {

// system_variables.cpp
/// `origin` is the value of ⎕IO in a clear workspace.
std::vector<SystemVariable> system_variables(int origin);
/// Maps a character's stored position to its place in ⎕AV, and back: it is its own inverse. The two orders
/// differ only in that ⎕AV has the small letters where ASCII has them.
Character atomic_order(Character position);

// failed_arguments.cpp: ⎕L and ⎕R. Where there is no such argument, they have no value and take none.
Value failed_left_argument(Session& session);
Value failed_right_argument(Session& session);
void replace_left_argument(Session& session, const Value& b);
void replace_right_argument(Session& session, const Value& b);

// system_functions.cpp
std::span<const Builtin> system_functions();
/// ⍎. It only puts the statement on the state indicator, for the executor to run.
Value execute(Session& session, const SystemCall& call);
/// Opens the editor for a typed line that begins with ∇ or ⍫.
extern const SystemFunction editor_function;

// objects.cpp
/// The values of ⎕NC.
enum class Class : std::int8_t { invalid = -1, unused, label, variable, function, operator_ };
Class class_of(Workspace& workspace, TextView name, Environment environment = Environment::current);
/// The names that have one of these classes, in order, without the system names.
std::vector<Text> names_in(Workspace& workspace, std::span<const Class> classes, Environment environment);
/// The names in an argument such as that of ⎕NC: the rows of a matrix, or the items of a nested vector. A
/// simple vector is one name.
std::vector<Text> names_given(Space& space, const Value& list);
/// The numbers that a system function gives for one name, which is at `place` in its argument.
using Answer = std::function<std::vector<double>(const Text& name, std::size_t place)>;
/// An array of the answers for the names in `list`, each padded with zeros to `width`. A single name gives a
/// scalar or a vector, and a list of names one more axis.
Value for_each_name(Space& space, const Value& list, std::size_t width, const Answer& answer);
/// Defines a function, as ⎕FX does. Returns its name, or else the index in origin 0 of the line that is at
/// fault.
std::variant<Text, std::size_t> fix_lines(Session& session, std::span<const Text> lines, unsigned properties);
Value attributes(Session& session, const SystemCall& call);
Value character_representation(Session& session, const SystemCall& call);
Value expunge(Session& session, const SystemCall& call);
Value fix(Session& session, const SystemCall& call);
Value name_class(Session& session, const SystemCall& call);
Value name_list(Session& session, const SystemCall& call);
/// Reads or sets a trace or stop control. Its arguments are the line numbers, if it is being set, and then
/// the name T∆F or S∆F.
extern const SystemFunction line_control_function;

// shared_variables.cpp
Value share_control(Session& session, const SystemCall& call);
Value share_offer(Session& session, const SystemCall& call);
Value share_query(Session& session, const SystemCall& call);
Value share_retract(Session& session, const SystemCall& call);
Value share_state(Session& session, const SystemCall& call);
/// Reads or sets a shared variable. Its arguments are the value, if it is being set, and then the name.
extern const SystemFunction shared_variable_function;

}  // namespace interp::extended
