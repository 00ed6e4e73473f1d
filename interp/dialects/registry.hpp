// The dialects by name, as the control card and stored workspaces give it.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp {

/// Null if there is none of that name.
const Dialect* find_dialect(std::string_view name);

}  // namespace interp
