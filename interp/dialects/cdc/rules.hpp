// The objects through which the executor and the editor follow CDC's manual, by the file that holds them.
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
