// The interface of a line discipline, which turns text into the bytes of one kind of terminal, and echoes and
// edits its keys into lines. The disciplines are in terminal/paper and terminal/screen.
//
// The "carrier" is the moving print head of a typewriter terminal, and here also the cursor of a screen.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "terminal/line/line_settings.hpp"

namespace terminal {

/// A longer line is refused with *OVL*.
constexpr std::size_t line_limit = 4096;

/// The words that Tab could finish a line with.
struct Completions {
    /// How many characters of them have been typed.
    std::size_t begun = 0;
    std::vector<Text> words{};
};

/// How the next line is to be read.
struct Request {
    /// Which question is being asked, for a terminal that guides its user.
    enum class Question : std::uint8_t {
        other,
        family,
        user_name,
        password,
        recover_or_command,
        command,
        recovered,
        limit,
        text,
        apl
    };

    Question question = Question::other;
    /// Nothing typed after this many commas is shown or remembered; 0 hides it all.
    std::optional<std::size_t> secret_after{};
    /// Text to be edited in place, where the discipline can.
    Text text{};
    std::size_t cursor = 0;
    /// Small letters are not going to be read as capitals.
    bool small_letters = false;
    /// Is given the line up to the cursor. Without it, Tab is a blank.
    std::function<Completions(TextView)> complete{};
};

/// What came of reading a line.
struct Entry {
    enum class Kind : std::uint8_t {
        line,
        /// A line that began with ESC: a command to the terminal's front end, not to the job (appendix C).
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
    /// The columns of the terminal's window; 0 if they are not known.
    std::size_t width = 0;
    /// Padding characters after each new line, which give a printer time to return its carrier.
    int fill = 0;
};

class Discipline {
public:
    virtual ~Discipline() = default;

    /// '\n' is a new line, and '\r', '\t' and '\a' are themselves.
    virtual void print(TextView text) = 0;
    /// Opens the keyboard, with the carrier at `column`.
    virtual void begin(const Request& request, std::size_t column) = 0;
    /// Takes one key, and gives the entry if that completes it, leaving the carrier on a new line. Every form
    /// of RETURN has been reduced to '\r'.
    virtual std::optional<Entry> key(Key key) = 0;
    /// Shows again what has been typed, after other output has come between.
    virtual void retype() = 0;
    /// Covers the place where a password is to be typed.
    virtual void black_out() { print(U"HHHHHHHHHH\rIIIIIIIIII\rXXXXXXXXXX\r"); }
};

}  // namespace terminal
