// The atomic vector, ⎕AV: the 256 characters of CDC's APL 2 (appendix C, table C-2), and the Unicode code
// point that stands for each. A control character is held as its picture, such as ␈ for backspace.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "terminal/characters/text.hpp"

namespace characters {

/// An index into ⎕AV, in origin 0.
using Position = std::uint8_t;

constexpr std::size_t atomic_vector_size = 256;
/// The "bad character" takes the place of any that cannot be represented.
constexpr Position bad_position = 220;
constexpr char32_t bad_character = U'⍰';
/// O, U and T overstruck: the escape from input.
constexpr char32_t escape = U'␛';
/// Starts a new line on every terminal and in a coded file.
constexpr char32_t unit_separator = U'␟';

char32_t glyph(Position position);
/// The bad character's position for anything outside the atomic vector.
Position position(char32_t c);
bool in_atomic_vector(char32_t c);

/// The byte that a terminal is sent for a control character, which text holds as its picture.
std::optional<char> control_byte(char32_t c);

/// The two symbols that follow `$` to spell a character on a terminal that lacks it; empty if there are none.
std::string_view mnemonic(Position position);
std::optional<Position> from_mnemonic(std::string_view pair);

constexpr bool is_underscored(char32_t c) { return c >= U'Ⓐ' && c <= U'Ⓩ'; }
constexpr char32_t underscored(char32_t letter) { return capital(letter) - U'A' + U'Ⓐ'; }

}  // namespace characters
