// The list of the dialects (CDC's APL, APL2 and Rationalized APL), for code that must find one by name.
#pragma once

#include "interp/workspace/dialect.hpp"

namespace interp {

Dialects all_dialects();
/// CDC's, which the control card gives when it has no LANG=.
const Dialect& default_dialect();

/// The dialect that LANG= on a control card names. Null if there is none.
inline const Dialect* find_dialect(std::string_view name) { return find_dialect(all_dialects(), name); }

}  // namespace interp
