// The terminal types of the TT= option (appendix D), and the `$` mnemonics by which those without the
// APL characters spell them (appendix C).
#pragma once

#include <optional>

#include "terminal/characters/character_set.hpp"
#include "terminal/line/line_settings.hpp"

namespace terminal {

/// The values are those of ⎕TT.
enum class TerminalType : std::uint8_t {
    cor = 1,
    typewriter_paired,
    bit_paired,
    ascapl,
    tty33,
    ascii,
    batch,
    b501,
    tty383,
    cdc713
};

/// As TT= spells them, in the order of `TerminalType`.
constexpr auto terminal_type_names = std::to_array<std::string_view>(
    {"COR", "TYPE", "BIT", "ASCAPL", "TTY33", "ASCII", "BATCH", "B501", "TTY383", "713"});

std::optional<TerminalType> find_terminal_type(std::string_view name);
bool uses_mnemonics(TerminalType terminal);

/// APL characters as this type prints them; a type that has them all prints them unchanged.
Text spell(TerminalType terminal, TextView text);
/// The APL characters that a line typed on this type stands for.
Text unspell(TerminalType terminal, TextView typed,
             const characters::CharacterSet& set = characters::cdc_set());

}  // namespace terminal
