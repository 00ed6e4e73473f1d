// Decodes the bytes of a modern terminal into editing keystrokes: UTF-8, control keys, escape sequences, and
// the backtick prefix that types APL symbols (keyboard.hpp).
#pragma once

#include <optional>
#include <string>

#include "terminal/line/line_settings.hpp"

namespace terminal {

struct Keystroke {
    enum class Action : std::uint8_t {
        none,
        insert,
        enter,
        left,
        right,
        home,
        end,
        // Through the history.
        older,
        newer,
        erase_before,
        erase_here,
        erase_word,
        erase_to_end,
        erase_line,
        cancel,
        /// Tab.
        complete,
        /// Ctrl-D: the end of input on an empty line, and otherwise `erase_here`.
        end_or_erase,
        /// ESC and a character that begins no escape sequence. That character is the `text`.
        escape,
    };

    Action action = Action::none;
    /// To be inserted before the action is taken.
    Text text{};
};

class KeyDecoder {
public:
    Keystroke decode(Key key);
    /// Whether any bytes were not UTF-8.
    [[nodiscard]] bool malformed() const { return malformed_; }

private:
    enum class Prefix : std::uint8_t { none, backtick, underscore };

    Keystroke after_escape(char byte);
    Keystroke character(char32_t c);

    /// An escape sequence or a UTF-8 character that is not yet complete.
    std::string escape_;
    std::string partial_;
    Prefix prefix_ = Prefix::none;
    bool malformed_ = false;
};

}  // namespace terminal
