// The help text of config/help, as it is built into the program.
#pragma once

#include "interp/help/topics.hpp"

namespace nos {

const interp::help::Topics& help_topics();

}  // namespace nos
