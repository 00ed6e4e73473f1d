// What the extended dialects (APL2 and Rationalized APL) add to the atomic vector: small and national
// letters, eight symbols, and the lines of boxes. They take positions that table C-2 leaves unassigned,
// except for ⍬, ≢ and ⍨, which stored workspaces hold as code points.
#pragma once

#include "terminal/characters/atomic_vector.hpp"

namespace characters {

constexpr TextView extended_symbols = U"≡⌷⍷⍤⍥⍬≢⍨";

char32_t extended_glyph(Position position);
/// Nothing for a character that is neither in table C-2 nor among the additions.
std::optional<Position> extended_position(char32_t c);

bool is_national_letter(char32_t c);

/// The two symbols after the `$` for one of the added symbols; empty for any other character.
std::string_view added_mnemonic(char32_t c);
std::optional<char32_t> from_added_mnemonic(std::string_view pair);

/// For a terminal that has only the APL characters: a small letter is underscored, and a box is drawn
/// with bars, points and quotes.
char32_t on_paper(char32_t c);

}  // namespace characters
