// The bytes of a modern terminal as keystrokes: UTF-8, the backtick prefix, and escape sequences.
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
        older,
        newer,
        erase_before,
        erase_here,
        erase_word,
        erase_to_end,
        erase_line,
        cancel,
        end_or_erase,
        /// ESC, and then the first character of the text.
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
