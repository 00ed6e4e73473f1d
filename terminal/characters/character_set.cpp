// The two character sets: CDC's, and that of the extended dialects.
#include "terminal/characters/character_set.hpp"

#include "terminal/characters/extended_characters.hpp"

namespace characters {
namespace {

constexpr bool is_eight_bit_control(char32_t c) { return c > U'~' && c < U'\u00A0'; }

class CdcSet final : public CharacterSet {
public:
    CdcSet() : CharacterSet(characters::glyph) {}

    [[nodiscard]] std::optional<Position> position(char32_t c) const override {
        return characters::position(c);
    }

    // The unshifted keys of an APL terminal were the letters A to Z.
    [[nodiscard]] Text typed(TextView line) const override {
        Text text(line);
        for (char32_t& c : text) c = glyph(characters::position(capital(c)));
        return text;
    }

    [[nodiscard]] Text printable(TextView text, bool /*unicode*/) const override { return Text(text); }

    [[nodiscard]] std::optional<char32_t> from_mnemonic(std::string_view pair) const override {
        const std::optional<Position> named = characters::from_mnemonic(pair);
        return named ? std::optional(glyph(*named)) : std::nullopt;
    }

    [[nodiscard]] bool has_small_letters() const override { return false; }
    [[nodiscard]] bool has_all_unicode() const override { return false; }
    [[nodiscard]] TextView added_symbols() const override { return {}; }
};

class ExtendedSet final : public CharacterSet {
public:
    ExtendedSet() : CharacterSet(extended_glyph) {}

    [[nodiscard]] std::optional<Position> position(char32_t c) const override { return extended_position(c); }

    // A terminal that has no small letters types underscored ones in their place.
    [[nodiscard]] Text typed(TextView line) const override {
        Text text(line);
        for (char32_t& c : text) {
            if (is_underscored(c)) c = c - U'Ⓐ' + U'a';
            if (c < U' ' || is_eight_bit_control(c)) c = bad_character;
        }
        return text;
    }

    [[nodiscard]] Text printable(TextView text, bool unicode) const override {
        Text shown(text);
        for (char32_t& c : shown) {
            // ⎕UCS can make eight-bit controls, and a terminal would obey them.
            if (is_eight_bit_control(c)) c = bad_character;
            if (!unicode) c = on_paper(c);
        }
        return shown;
    }

    [[nodiscard]] std::optional<char32_t> from_mnemonic(std::string_view pair) const override {
        const std::optional<char32_t> in_table = cdc_set().from_mnemonic(pair);
        return in_table ? in_table : from_added_mnemonic(pair);
    }

    [[nodiscard]] bool has_small_letters() const override { return true; }
    [[nodiscard]] bool has_all_unicode() const override { return true; }
    [[nodiscard]] TextView added_symbols() const override { return extended_symbols; }
};

}  // namespace

CharacterSet::CharacterSet(char32_t (*glyph_at)(Position)) {
    for (std::size_t i = 0; i < glyphs_.size(); ++i) glyphs_[i] = glyph_at(static_cast<Position>(i));
}

const CharacterSet& cdc_set() {
    static const CdcSet set;
    return set;
}

const CharacterSet& extended_set() {
    static const ExtendedSet set;
    return set;
}

}  // namespace characters
