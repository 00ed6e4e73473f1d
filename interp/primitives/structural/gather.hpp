// Fetches elements by a list of indices: the loop behind indexing, and behind searching by a table.
#pragma once

#include "interp/array/view.hpp"

namespace interp {

/// Element i of the result is element `base + indices[i]` of the table, which has the result's type.
/// The indices have one of the three integer types, and are in range.
void gather(Run<void*> result, const void* table, std::size_t base, Run<const void*> indices,
            std::size_t count);

}  // namespace interp
