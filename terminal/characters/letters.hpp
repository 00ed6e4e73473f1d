// Prose in any language, for a terminal that has fewer letters.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// Unlike `capitals`, this goes beyond ASCII.
Text in_capitals(TextView text);
/// It also straightens quotation marks and dashes. APL's symbols are left as they are.
Text without_accents(TextView text);

}  // namespace characters
