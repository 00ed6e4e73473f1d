// What vector, selective and indirect specification are compiled to. Each takes a list of arguments.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::extended {

/// (vector, place, number of names): the item for one name.
extern const SystemFunction item_for_name_function;
/// (variable): an array like it, of the numbers of its items; or, deep, of all its simple scalars.
extern const SystemFunction locations_function;
extern const SystemFunction deep_locations_function;
/// (locations, selection, variable, values): the variable with those items replaced.
extern const SystemFunction replace_items_function;
/// The same where the selection is a single item, which the values replace as a whole.
extern const SystemFunction replace_item_function;
/// (variable, path, value)
extern const SystemFunction replace_picked_function;
/// (value, name)
extern const SystemFunction indirect_assignment_function;

}  // namespace interp::extended
