// Lists of names, as CDC's system functions and commands take and give them (section 8, "Name lists"), and
// groups, which are variables that hold such lists (section 9).
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::cdc {

/// The environment that ⎕ENV chooses. IMPLICIT ERROR if it is undefined.
Environment environment(const Workspace& workspace);

/// The words of a vector, or the rows of a matrix. They need not be well-formed names.
std::vector<Text> listed_names(const Space& space, const Value& list);

/// The names whose ⎕NC is among `classes`, sorted. DOMAIN ERROR for a class that is not 1 to 4.
std::vector<Text> names_of_classes(Workspace& workspace, const Integers& classes, Environment environment);

/// The members of a global group; nothing unless it is a character vector or matrix.
std::optional<std::vector<Text>> group_members(Workspace& workspace, TextView group);

/// Expands each name that has a period before it into the group's own name and its members, which may be such
/// names in their turn.
std::vector<Text> with_group_members(Workspace& workspace, std::vector<Text> names);

}  // namespace interp::cdc
