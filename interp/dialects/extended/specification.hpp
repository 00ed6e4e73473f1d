// The run-time helpers for assignments ("specifications") whose target is in parentheses:
//
// - vector, in APL2: (A B)←1 2 sets each name to an item;
// - selective, in APL2: (2↑V)←0 replaces the items of V that the expression selects;
// - indirect, in Rationalized APL: ('A')←1 sets the name that the expression gives.
//
// For a selective one, the compiler applies the expression to an array of "locations", which is shaped like V
// and numbers its items. The numbers that come out say which items to replace.
//
// The helpers are system functions with no names. Each comment begins with the list of arguments.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp::extended {

/// (vector, place, number of names): the item for one name.
extern const SystemFunction item_for_name_function;
/// (variable): its locations. The deep version numbers the simple scalars at every level of nesting.
extern const SystemFunction locations_function;
extern const SystemFunction deep_locations_function;
/// (locations, selection, variable, values, levels): the variable with those items replaced. The levels are
/// those of `Selection`.
extern const SystemFunction replace_items_function;
/// (variable, path, value): the variable as (path⊃variable)←value leaves it. This needs no locations.
extern const SystemFunction replace_picked_function;
/// (value, name): gives the name that value, which may be a function or an operator.
extern const SystemFunction indirect_assignment_function;

}  // namespace interp::extended
