// Overstrikes: the characters that a printing terminal types and prints as two or three others, the strokes,
// with backspaces between them (table C-2). ⌽, for example, is ○ and |.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// Empty for a character that is no overstrike.
TextView strokes_of(char32_t c);
/// The character that these strokes make, in any order; the bad character if they make none. No stroke may be
/// repeated.
char32_t overstruck(TextView strokes);

}  // namespace characters
