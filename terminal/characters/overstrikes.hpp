// The characters that are typed, and printed, as two or three others in one place (table C-2).
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// Empty for a character that is no overstrike.
TextView strokes_of(char32_t c);
/// What different strokes make, in any order: the bad character if they make nothing.
char32_t overstruck(TextView strokes);

}  // namespace characters
