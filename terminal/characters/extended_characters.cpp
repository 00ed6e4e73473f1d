// The positions and mnemonics of the characters that the extended dialects add.
#include "terminal/characters/extended_characters.hpp"

#include <algorithm>
#include <array>

namespace characters {
namespace {

constexpr std::array<std::string_view, extended_symbols.size()> symbol_mnemonics{"MT", "SQ", "FI", "ON",
                                                                                 "UP", "ZL", "TY", "SW"};
constexpr TextView box_lines = U"┌┐└┘─│";
constexpr TextView national_letters = U"ÇüéâäàåçêëèïîìÄÅôöòûùÖÜøáíóúñÑÌß";

// A run of added characters at consecutive positions. Stored workspaces hold the positions, so none may ever
// move.
struct Stretch {
    Position first;
    TextView glyphs;
};

constexpr auto stretches = std::to_array<Stretch>({
    {0x80, U"abcdefghijklmnopqrstuvwxyz"},
    {0x9A, box_lines},
    {0xD2, extended_symbols.substr(0, 3)},
    {0xD9, extended_symbols.substr(3, 2)},
    {0xDD, national_letters.substr(0, 2)},
    {0xE2, national_letters.substr(2)},
});

static_assert(stretches.back().first + stretches.back().glyphs.size() == atomic_vector_size);

}  // namespace

char32_t extended_glyph(Position position) {
    if (position >= stretches.front().first)
        for (const auto& [first, added] : stretches)
            if (position >= first && position < first + added.size()) return added[position - first];
    return glyph(position);
}

std::optional<Position> extended_position(char32_t c) {
    if (is_small(c)) return static_cast<Position>(stretches.front().first + (c - U'a'));
    if (in_atomic_vector(c))
        return extended_glyph(position(c)) == c ? std::optional(position(c)) : std::nullopt;
    for (const auto& [first, added] : stretches)
        if (const std::size_t at = added.find(c); at != TextView::npos)
            return static_cast<Position>(first + at);
    return std::nullopt;
}

bool is_national_letter(char32_t c) { return c > U'~' && national_letters.find(c) != TextView::npos; }

std::string_view added_mnemonic(char32_t c) {
    const std::size_t at = extended_symbols.find(c);
    return at == TextView::npos ? std::string_view() : symbol_mnemonics.at(at);
}

std::optional<char32_t> from_added_mnemonic(std::string_view pair) {
    const auto at =
        static_cast<std::size_t>(std::ranges::find(symbol_mnemonics, pair) - symbol_mnemonics.begin());
    return at < extended_symbols.size() ? std::optional(extended_symbols[at]) : std::nullopt;
}

char32_t on_paper(char32_t c) {
    constexpr TextView plain_lines = U"..''-|";
    if (const std::size_t at = box_lines.find(c); at != TextView::npos) return plain_lines[at];
    return is_small(c) ? underscored(c) : c;
}

}  // namespace characters
