// The character that each byte prints, for each code of printing terminal.
#pragma once

#include <vector>

#include "terminal/line/line_settings.hpp"

namespace terminal {

/// By ASCII byte, or by 2741 line code with 64 added for upper case; 0 where nothing is printed.
using KeyTable = std::array<char32_t, 128>;

KeyTable key_table(LineCode code);

/// The keys that print a character when struck in one place, or that print the nearest thing to it.
std::vector<std::uint8_t> keys_for(const KeyTable& table, char32_t c);

}  // namespace terminal
