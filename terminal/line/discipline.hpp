// A line discipline turns text into the bytes of one kind of terminal, and its keys into lines.
#pragma once

#include <optional>
#include <string>

#include "terminal/line/line_settings.hpp"

namespace terminal {

/// A longer line is refused with *OVL*.
constexpr std::size_t line_limit = 4096;

struct Request {
    /// Nothing typed after this many commas is shown or remembered; 0 hides it all.
    std::optional<std::size_t> secret_after{};
    /// Text to be edited in place, where the discipline can.
    Text text{};
    std::size_t cursor = 0;
    /// Small letters are not going to be read as capitals.
    bool small_letters = false;
};

struct Entry {
    enum class Kind : std::uint8_t {
        line,
        /// A line that began with ESC, for the network and not the job (appendix C).
        network_command,
        cancelled,
        overflow,
        malformed,
        /// Ctrl-D on an empty line.
        end,
    };

    Kind kind = Kind::line;
    Text text{};
    /// How far to the left of its starting place the text begins, after backspacing into a prompt.
    std::size_t backspaced = 0;
};

/// What a discipline shares with the station that owns it.
struct Carriage {
    /// Bytes that are ready to be sent.
    std::string output{};
    bool echo = false;
    /// Appendix C: overstrikes, and correction with a pointer.
    bool special_editing = false;
    /// Of a window; 0 if it is not known.
    std::size_t width = 0;
    int fill = 0;
};

class Discipline {
public:
    virtual ~Discipline() = default;

    /// '\n' is a new line, and '\r', '\t' and '\a' are themselves.
    virtual void print(TextView text) = 0;
    /// Opens the keyboard, with the carrier at `column`.
    virtual void begin(const Request& request, std::size_t column) = 0;
    /// Every form of RETURN has been reduced to '\r'. An entry leaves the carrier on a new line.
    virtual std::optional<Entry> key(Key key) = 0;
    /// Shows again what has been typed, after other output has come between.
    virtual void retype() = 0;
    /// Covers the place where a password is to be typed.
    virtual void black_out() { print(U"HHHHHHHHHH\rIIIIIIIIII\rXXXXXXXXXX\r"); }
};

}  // namespace terminal
