#pragma once

#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>

#include "interp/base/attention.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/text_file.hpp"

namespace fuzz {

inline void insist(bool condition, const char* property) {
    if (condition) return;
    std::ignore = std::fprintf(stderr, "it is not true that %s\n", property);
    std::abort();
}

/// UTF-8 where it is that, and otherwise a position in ⎕AV, so that no mutation is wasted.
inline std::vector<characters::Text> typed_lines(std::string_view input) {
    characters::Text text;
    while (!input.empty()) {
        const auto byte = static_cast<std::uint8_t>(input.front());
        const std::size_t length = std::clamp<std::size_t>(std::countl_one(byte), 1, input.size());
        const std::optional<characters::Text> decoded = characters::from_utf8(input.substr(0, length));
        text += decoded.value_or(characters::Text{characters::glyph(byte)});
        input.remove_prefix(decoded ? length : 1);
    }
    return characters::lines_of(text);
}

/// An input may loop for ever, so it is allowed only so many polls.
class Budget {
public:
    explicit Budget(interp::Attention& attention) : attention_(attention) { attention.call_supervisor(); }

    bool spend() {
        attention_.call_supervisor();
        return --polls_ > 0;
    }

private:
    interp::Attention& attention_;
    int polls_ = 2000;
};

}  // namespace fuzz
