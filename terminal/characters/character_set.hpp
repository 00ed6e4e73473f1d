// The characters of one dialect: which they are, where each stands in the atomic vector, and what becomes
// of any other that is typed or printed.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "terminal/characters/atomic_vector.hpp"

namespace characters {

class CharacterSet {
public:
    virtual ~CharacterSet() = default;

    [[nodiscard]] char32_t glyph(Position position) const { return glyphs_[position]; }
    /// Nothing for a character outside the atomic vector, which the set keeps as a code point.
    [[nodiscard]] virtual std::optional<Position> position(char32_t c) const = 0;

    /// A typed line, with each character replaced by the one that it means in this set.
    [[nodiscard]] virtual Text typed(TextView line) const = 0;
    [[nodiscard]] virtual bool has_small_letters() const = 0;
    /// Whether its text may hold any character of Unicode.
    [[nodiscard]] virtual bool has_all_unicode() const = 0;
    /// Text as a terminal should be sent it: one that shows Unicode, or else one that has only table C-2.
    [[nodiscard]] virtual Text printable(TextView text, bool unicode) const = 0;

    /// The character that `$` and these two symbols stand for.
    [[nodiscard]] virtual std::optional<char32_t> from_mnemonic(std::string_view pair) const = 0;
    /// The APL symbols that it has beyond those of table C-2.
    [[nodiscard]] virtual TextView added_symbols() const = 0;

protected:
    explicit CharacterSet(char32_t (*glyph_at)(Position));

private:
    std::array<char32_t, atomic_vector_size> glyphs_{};
};

/// Table C-2 alone. Anything else becomes the bad character.
const CharacterSet& cdc_set();
/// Table C-2, the additions of extended_characters.hpp, and the rest of Unicode by code point.
const CharacterSet& extended_set();

}  // namespace characters
