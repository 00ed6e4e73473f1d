// How a communication line and the terminal on it are set up: character code, parity, echo and speed. Also
// `Key`, the unit of what a terminal sends.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "terminal/characters/text.hpp"

namespace terminal {

using characters::Text;
using characters::TextView;

/// Which byte stands for which character on the line.
enum class LineCode : std::uint8_t {
    utf8,
    ascii,
    // ASCII APL terminals: typewriter-paired, bit-paired, and the Teletype 38.
    typewriter,
    bit,
    tty383,
    /// A Selectric with the APL element, behind an adapter that speaks ASCII.
    selectric,
    // The IBM 2741's own codes.
    correspondence,
    correspondence_apl,
    ebcd,
    ebcd_apl,
};

/// As the site file spells them, in the same order.
constexpr auto line_code_names =
    std::to_array<std::string_view>({"utf8", "ascii", "typewriter", "bit", "tty383", "selectric",
                                     "correspondence", "correspondence-apl", "ebcd", "ebcd-apl"});

constexpr bool is_2741(LineCode code) { return code >= LineCode::correspondence; }
/// Whether the terminal prints the APL characters with a type element or print head.
constexpr bool prints_apl(LineCode code) {
    return code != LineCode::utf8 && code != LineCode::ascii && code != LineCode::correspondence &&
           code != LineCode::ebcd;
}

enum class Parity : std::uint8_t { none, even, odd, mark };

enum class Echo : std::uint8_t {
    /// Offered by telnet, and given if the client agrees.
    negotiated,
    always,
    /// Half duplex: the terminal prints its own keys.
    never,
};

struct LineSettings {
    LineCode code = LineCode::utf8;
    /// Section 1: the code is told by the first RETURN and right parenthesis.
    bool dial_up = false;
    bool telnet = true;
    Echo echo = Echo::negotiated;
    Parity parity = Parity::none;
    /// NULs after each new line.
    int fill = 0;
    /// For the browser: each opening of the keyboard is signalled with a control character.
    bool signals_keyboard = false;
    /// 0 for no limit.
    double baud = 0;
};

/// What comes from the keyboard: a byte, or one of these signals.
using Key = std::uint16_t;
constexpr Key interrupt_key = 0x100;
constexpr Key erase_character_key = 0x101;
constexpr Key erase_line_key = 0x102;

constexpr Key control(char letter) { return static_cast<Key>(letter - '@'); }

}  // namespace terminal
