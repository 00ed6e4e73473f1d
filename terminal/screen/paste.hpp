// Tells pasted text from typing, so that its tabs do not complete names.
#pragma once

#include <algorithm>

namespace terminal {

/// Keys that came all at once, and run on past the end of a line, were not typed. Their tabs become blanks.
template <class Keys>
void blank_pasted_tabs(Keys& keys) {
    const auto line_end = std::ranges::find_if(keys, [](auto key) { return key == '\r' || key == '\n'; });
    if (std::any_of(line_end, keys.end(), [](auto key) { return key != '\r' && key != '\n' && key != 0; }))
        std::ranges::replace(keys, '\t', ' ');
}

}  // namespace terminal
