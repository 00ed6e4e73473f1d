// APL symbols on an ordinary keyboard: a backtick, and then the key that had the symbol on an APL
// terminal. The layout is the one that today's APLs share.
#pragma once

#include <span>
#include <vector>

#include "terminal/line/line_settings.hpp"

namespace terminal {

struct SymbolKey {
    char key;
    char32_t symbol;
    std::string_view name;
};

std::span<const SymbolKey> symbol_keys();

/// After the backtick, this key makes the next letter an underscored one.
constexpr char32_t underscore_prefix = U'A';

/// The chart that )KEYS prints.
std::vector<Text> keyboard_chart();

}  // namespace terminal
