// Compiles one statement of CDC's APL, by the grammar of section 3.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp::cdc {

/// CDC's `Dialect::compile`. Outside a function, a system command is compiled as a call of ⎕SY, and a line
/// that begins with ∇ or ⍫ as a call of ⎕FD.
CodePtr compile_statement(Workspace& workspace, TextView statement, Purpose purpose,
                          const NameClassifier& classify);

}  // namespace interp::cdc
