// Picks the interrupts out of what a terminal sends. This is done as the bytes arrive, since a job that
// is computing is not reading them.
#pragma once

#include <optional>

#include "terminal/line/line_settings.hpp"

namespace terminal {

class InterruptWatch {
public:
    /// The byte itself, `interrupt_key`, or nothing for a byte that is the tail of an interrupt.
    /// `keyboard_open` is whether the job is waiting for a line.
    std::optional<Key> receive(std::uint8_t byte, LineCode code, bool keyboard_open);

private:
    std::optional<Key> from_2741(std::uint8_t code, bool keyboard_open);

    /// The RETURN that follows Ctrl-P or Ctrl-T belongs to the interrupt.
    enum class Swallowing : std::uint8_t { nothing, the_return, its_second_byte };
    Swallowing swallowing_ = Swallowing::nothing;
    bool in_transmission_ = false;
};

}  // namespace terminal
