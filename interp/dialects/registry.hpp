// The list of the dialects. This is the only place that knows them all.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp {

Dialects all_dialects();
/// CDC's, which the control card gives when it has no LANG=.
const Dialect& default_dialect();

/// By the name on a control card. Null if there is none.
inline const Dialect* find_dialect(std::string_view name) { return find_dialect(all_dialects(), name); }

}  // namespace interp
