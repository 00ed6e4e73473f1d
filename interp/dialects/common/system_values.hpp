// The system variables and functions that are the same in every dialect. Each dialect's table names them.
#pragma once

#include "interp/runtime/session.hpp"

namespace interp {

/// For a system variable that holds this number in a clear workspace.
template <std::int64_t value>
Value initially(Space& /*space*/) {
    return Value::integer(value);
}

/// ⎕LC: the line of each function on the state indicator, the latest first.
Value line_counter(Session& session);
/// ⎕TS: from the year to the millisecond, which is always 0.
Value present_time(Session& session);
/// ⎕DL. `not_single` is the dialect's error for an argument that is not one element.
Value delay(Session& session, const Value& seconds, Fault not_single, Meter::Wait wait);

}  // namespace interp
