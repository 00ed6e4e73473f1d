// The system functions and variables of the APL2 summary, by the file that holds them.
// Rationalized APL has them too.
#pragma once

#include <variant>

#include "interp/runtime/session.hpp"
#include "interp/workspace/operation.hpp"

namespace interp::extended {

// system_variables.cpp
std::vector<SystemVariable> system_variables(int origin);
/// The order of ⎕AV, which is its own inverse: the small letters are where ASCII has them.
Character atomic_order(Character position);

// system_functions.cpp
std::span<const Builtin> system_functions();
Value execute(Session& session, const SystemCall& call);
extern const SystemFunction editor_function;

// objects.cpp
/// The values of ⎕NC.
enum class Class : std::int8_t { invalid = -1, unused, label, variable, function, operator_ };
Class class_of(Workspace& workspace, TextView name, Environment environment = Environment::current);
/// Of those classes, in order.
std::vector<Text> names_in(Workspace& workspace, std::span<const Class> classes, Environment environment);
/// The rows of a matrix, or the items of a nested vector. A simple vector is one name.
std::vector<Text> names_given(Space& space, const Value& list);
/// One answer for each name: a scalar or a vector for a single name, and otherwise one more axis.
using Answer = std::function<std::vector<double>(const Text& name, std::size_t place)>;
Value for_each_name(Space& space, const Value& list, std::size_t width, const Answer& answer);
/// The name, or else the index in origin 0 of the line that is at fault.
std::variant<Text, std::size_t> fix_lines(Session& session, std::span<const Text> lines, unsigned properties);
Value attributes(Session& session, const SystemCall& call);
Value character_representation(Session& session, const SystemCall& call);
Value expunge(Session& session, const SystemCall& call);
Value fix(Session& session, const SystemCall& call);
Value name_class(Session& session, const SystemCall& call);
Value name_list(Session& session, const SystemCall& call);
/// Given T∆F or S∆F, and before that the lines if it is being set.
extern const SystemFunction line_control_function;

// shared_variables.cpp
Value share_control(Session& session, const SystemCall& call);
Value share_offer(Session& session, const SystemCall& call);
Value share_query(Session& session, const SystemCall& call);
Value share_retract(Session& session, const SystemCall& call);
Value share_state(Session& session, const SystemCall& call);
/// Given the name, and before that the value if it is being set.
extern const SystemFunction shared_variable_function;

}  // namespace interp::extended
