// The replies of )HELP and )WHY on the paper. No real system had these commands.
#pragma once

#include "interp/help/why.hpp"
#include "interp/help/writer.hpp"

namespace interp::help {

void answer_help(Writer& writer, const Topics& topics, const Dialect& dialect, TextView query);
void answer_why(Writer& writer, const Topics& topics, Workspace& workspace, const Reporter& reporter);

}  // namespace interp::help
