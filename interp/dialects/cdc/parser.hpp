// The grammar of section 3.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::cdc {

CodePtr compile_statement(Workspace& workspace, TextView statement, bool in_function,
                          const NameClassifier& classify);

}  // namespace interp::cdc
