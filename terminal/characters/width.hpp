// The columns that Unicode text takes on a screen: two for an ideograph, and none for a combining accent.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

std::size_t columns(char32_t c);
std::size_t columns(TextView text);

}  // namespace characters
