// A station is a terminal as a job sees it: text goes out and whole lines come in, whatever the code on the
// line. It does the work of NOS's network front end: it identifies the terminal, picks a line discipline for
// it, and obeys the commands that begin with ESC.
//
// It does no I/O and never waits; its owner brings it keys and takes its output.
#pragma once

#include <memory>

#include "terminal/identification.hpp"
#include "terminal/line/discipline.hpp"
#include "terminal/terminal_type.hpp"

namespace terminal {

/// DC1 to DC4, with which a station tells the browser that the keyboard is open.
constexpr bool is_keyboard_signal(char byte) { return byte >= '\x11' && byte <= '\x14'; }

class Station {
public:
    explicit Station(const LineSettings& settings);
    Station(const Station&) = delete;
    Station& operator=(const Station&) = delete;
    ~Station() = default;

    /// With the code and parity that have been found or chosen.
    [[nodiscard]] const LineSettings& settings() const { return settings_; }
    /// False until a terminal that has dialled in has sent its right parenthesis.
    [[nodiscard]] bool identified() const { return !identification_; }
    /// The code in force, which a terminal type may have changed from the line's own.
    [[nodiscard]] LineCode code() const { return code_; }
    /// Whether `Request::text` can be edited in place.
    [[nodiscard]] bool edits_in_place() const { return code_ == LineCode::utf8 && carriage_.echo; }
    [[nodiscard]] std::size_t width() const { return code_ == LineCode::utf8 ? carriage_.width : 0; }

    /// What the telnet client has agreed to and reported.
    void set_client(bool agrees_to_echo, std::size_t width);
    /// Sets the terminal type (TT=) for as long as APL runs. With none, NOS's own translation is back.
    void select(std::optional<TerminalType> type);
    /// The TERM command.
    void set_code(LineCode code);
    /// So that the next user cannot recall the lines of the last.
    void forget_history();

    void print(TextView text);
    void black_out() { discipline_->black_out(); }
    /// What stands on the current line before the place where typing began.
    [[nodiscard]] const Text& open_line() const { return open_line_; }

    void begin_entry(Request request);
    /// Gives only lines, and the end of input. Mishaps are reported to the terminal, which is asked again.
    std::optional<Entry> receive(Key key);
    /// Starts a new line after an interrupt.
    void break_line();
    /// Prints a line of its own, and then restores the line that was being printed or typed.
    void interject(TextView notice);

    std::string take_output();

private:
    void choose_discipline();
    void identify(Key key);
    std::optional<Key> with_one_return(Key key);
    void network_command(const std::string& command);
    void open_keyboard();
    void ask_again(TextView message);

    LineSettings settings_;
    Carriage carriage_;
    /// Bytes for a terminal that is not yet known, which are sent as they are.
    std::string verbatim_;
    std::optional<Identification> identification_;
    std::optional<TerminalType> type_;
    LineCode code_ = LineCode::utf8;
    std::unique_ptr<Discipline> discipline_;

    Text open_line_;
    /// The column at which output is folded, as set by ESC PW=; 0 for none.
    std::size_t print_width_ = 0;
    std::optional<Request> request_;
    bool after_carriage_return_ = false;
    bool returns_with_carriage_return_ = false;
    bool after_interrupt_ = false;
};

}  // namespace terminal
