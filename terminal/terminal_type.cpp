// Which characters each terminal type has, and the translation of the rest to and from `$` mnemonics.
#include "terminal/terminal_type.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/extended_characters.hpp"

namespace terminal {
namespace {

using enum TerminalType;

/// What a type prints for a character without a mnemonic, if it can (table C-2).
std::optional<char32_t> graphic(TerminalType terminal, char32_t c) {
    const auto among = [c](TextView graphics) { return graphics.find(c) != TextView::npos; };
    const characters::Position position = characters::position(c);
    if (characters::is_capital(c) || characters::is_digit(c) || among(U" $()*+,-./:;<=>?[]")) return c;
    if (terminal == ascii)
        return position > ' ' && position <= '~' ? std::optional<char32_t>(position) : std::nullopt;
    if (c == U'~' && (terminal == batch || terminal == b501)) return terminal == batch ? U'^' : U'¬';
    if (terminal == b501) return among(U"∧∨≤≠≥↑↓→") ? std::optional(c) : std::nullopt;
    // Table C-2 has mnemonics for these two, but the real system printed them on a 713. Inferred for BATCH.
    if (among(U"_@") && terminal != tty33) return c;
    return among(terminal == batch ? U"!'" : U"!'\\") ? std::optional(c) : std::nullopt;
}

/// The APL character that a key stands for when it is not part of a mnemonic.
char32_t meaning(TerminalType terminal, char32_t key) {
    // Appendix F: under TT=ASCII the small letters are the underscored ones.
    if (characters::is_small(key))
        return terminal == ascii ? characters::underscored(key) : characters::capital(key);
    if ((terminal == batch && key == U'^') || (terminal == b501 && key == U'¬')) return U'~';
    // A Model 33 prints these two as arrows.
    if (terminal == tty33 && (key == U'^' || key == U'_')) return key == U'^' ? U'↑' : U'←';
    return key;
}

}  // namespace

std::optional<TerminalType> find_terminal_type(std::string_view name) {
    const auto* found = std::ranges::find(terminal_type_names, name);
    if (found == terminal_type_names.end()) return std::nullopt;
    return static_cast<TerminalType>(found - terminal_type_names.begin() + 1);
}

bool uses_mnemonics(TerminalType terminal) {
    return (terminal >= tty33 && terminal <= b501) || terminal == cdc713;
}

Text spell(TerminalType terminal, TextView text) {
    if (!uses_mnemonics(terminal)) return Text(text);
    Text spelt;
    for (const char32_t c : text) {
        if (const std::optional<char32_t> printed = c < U' ' ? c : graphic(terminal, c)) {
            spelt += *printed;
            continue;
        }
        const std::string_view added = characters::added_mnemonic(c);
        const std::string_view pair = added.empty() ? characters::mnemonic(characters::position(c)) : added;
        spelt += U'$' +
                 characters::from_ascii(pair.empty() ? characters::mnemonic(characters::bad_position) : pair);
    }
    return spelt;
}

Text unspell(TerminalType terminal, TextView typed, const characters::CharacterSet& set) {
    if (!uses_mnemonics(terminal)) return Text(typed);
    Text text;
    for (std::size_t at = 0; at < typed.size(); ++at) {
        const bool announced = typed[at] == U'$' && at + 2 < typed.size();
        const auto named =
            announced ? set.from_mnemonic(characters::capitals(characters::to_utf8(typed.substr(at + 1, 2))))
                      : std::nullopt;
        text += named.value_or(meaning(terminal, typed[at]));
        if (named) at += 2;
    }
    return text;
}

}  // namespace terminal
