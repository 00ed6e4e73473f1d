// The interface through which a job reads and writes. Behind it may be a network line, standard input and
// output, a batch job's deck, or the text of an import.
#pragma once

#include <exception>
#include <functional>

#include "interp/base/host.hpp"
#include "nos/site/clock.hpp"
#include "terminal/line/discipline.hpp"
#include "terminal/terminal_type.hpp"

namespace nos {

using characters::Text;
using characters::TextView;
using interp::Input;
using Question = terminal::Request::Question;

/// Ends the command that is running, with a message for the user and the dayfile. Any call of a
/// terminal may throw it, as it may `JobEnded`.
class StepEnded : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Ends the whole job.
class JobEnded : public std::exception {
public:
    enum class Cause : std::uint8_t { line_lost, expired, operator_drop, shutdown };

    explicit JobEnded(Cause cause) : cause_(cause) {}
    [[nodiscard]] Cause cause() const { return cause_; }

private:
    Cause cause_;
};

class Terminal {
public:
    virtual ~Terminal() = default;

    virtual void write(TextView text) = 0;
    /// Output continues at the left margin afterwards.
    virtual Input read(const terminal::Request& request) = 0;
    /// Like `read`, but gives nothing if the line is lost and the job is then recovered, so that the caller
    /// can ask its question again.
    virtual std::optional<Input> read_unless_recovered(const terminal::Request& request) {
        return read(request);
    }
    /// Lets time pass without computing.
    virtual void wait(Seconds duration) = 0;
    /// Waits until `done` holds; false if the time runs out first.
    virtual bool wait_for(Seconds most, const std::function<bool()>& done) {
        constexpr Seconds between_looks(0.02);
        for (; !done(); most -= between_looks) {
            if (most <= Seconds(0)) return false;
            wait(std::min(most, between_looks));
            attend();
        }
        return true;
    }
    /// A function that any thread may call to make `wait_for` test `done` again.
    [[nodiscard]] virtual std::function<void()> waker() {
        return [] {};
    }
    /// Called now and then while the job computes, to see to whatever has happened meanwhile.
    virtual void attend() {}

    /// Whether someone is there, typing where the output stopped.
    [[nodiscard]] virtual bool interactive() const { return false; }
    /// Whether `Request::text` can be edited in place.
    [[nodiscard]] virtual bool edits_in_place() const { return false; }
    /// The line code in force.
    [[nodiscard]] virtual terminal::LineCode code() const { return terminal::LineCode::utf8; }
    /// The terminal type that APL assumes unless TT= is given, if the terminal has said.
    [[nodiscard]] virtual std::optional<terminal::TerminalType> own_type() const { return std::nullopt; }
    /// The columns of the terminal's window; 0 if it has none.
    [[nodiscard]] virtual std::size_t width() const { return 0; }

    /// Sets the terminal type when APL starts, and none when it ends.
    virtual void select(std::optional<terminal::TerminalType> /*type*/) {}
    /// The TERM command.
    virtual void set_code(terminal::LineCode /*code*/) {}
    virtual void discard_type_ahead() {}
    /// Prepares the line on which a password is to be typed.
    virtual void black_out() {}

    void print_line(std::string_view ascii) { write(characters::from_ascii(ascii) + U'\n'); }
};

}  // namespace nos
