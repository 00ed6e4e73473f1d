// Widths, from utf8proc's tables.
#include "terminal/characters/width.hpp"

#include <utf8proc.h>

namespace characters {

std::size_t columns(char32_t c) {
    return c < 0x300 ? 1 : static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(c)));
}

std::size_t columns(TextView text) {
    std::size_t total = 0;
    for (const char32_t c : text) total += columns(c);
    return total;
}

}  // namespace characters
