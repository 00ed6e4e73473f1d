// Lists of names as arguments and results (section 8, "Name lists"), and groups (section 9).
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::cdc {

/// IMPLICIT ERROR if ⎕ENV is undefined.
Environment environment(const Workspace& workspace);

/// The words of a vector, or the rows of a matrix. They need not be well-formed names.
std::vector<Text> listed_names(const Space& space, const Value& list);

/// The names in use of the classes that a vector of 1 to 4 chooses, sorted.
std::vector<Text> names_of_classes(Workspace& workspace, const Integers& classes, Environment environment);

/// The members of a global group; nothing unless it is a character vector or matrix.
std::optional<std::vector<Text>> group_members(Workspace& workspace, TextView group);

/// Replaces each name that has a period before it by the group and, in turn, its members.
std::vector<Text> with_group_members(Workspace& workspace, std::vector<Text> names);

}  // namespace interp::cdc
