// What counts as an interrupt: Ctrl-C, Ctrl-P or Ctrl-T, or the ATTN key of an IBM 2741.
#include "terminal/interrupt_watch.hpp"

#include <utility>

#include "terminal/paper/ibm2741.hpp"

namespace terminal {

std::optional<Key> InterruptWatch::receive(std::uint8_t byte, LineCode code, bool keyboard_open) {
    if (is_2741(code)) return from_2741(byte, keyboard_open);
    const Key key = code == LineCode::utf8 ? byte : byte & 0x7F;
    const Swallowing swallowing = std::exchange(swallowing_, Swallowing::nothing);
    if (key == control('P') || key == control('T')) swallowing_ = Swallowing::the_return;
    if (key == control('P') || key == control('T') || key == control('C')) return interrupt_key;
    if (swallowing == Swallowing::the_return && key == '\r') {
        swallowing_ = Swallowing::its_second_byte;
        return std::nullopt;
    }
    return swallowing != Swallowing::nothing && (key == '\n' || key == 0) ? std::nullopt
                                                                          : std::optional<Key>(byte);
}

// ATTN on a locked keyboard is a break, which a bridge that cannot send one sends as a bare EOT.
std::optional<Key> InterruptWatch::from_2741(std::uint8_t code, bool keyboard_open) {
    const bool ending = (code & ibm::code_bits) == ibm::end_of_transmission;
    const bool bare = !std::exchange(in_transmission_, !ending);
    return ending && bare && !keyboard_open ? interrupt_key : Key{code};
}

}  // namespace terminal
