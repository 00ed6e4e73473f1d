// CDC's implementations of the interfaces through which the shared executor and editor ask a dialect what to
// do. Each is listed under the file that defines it.
#pragma once

#include "interp/workspace/control_flow.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/error_handling.hpp"

namespace interp::cdc {

// traps.cpp
const ErrorHandling& traps();

// control_flow.cpp
const ControlFlow& control_flow();

// editing.cpp
const EditingRules& editing();

}  // namespace interp::cdc
