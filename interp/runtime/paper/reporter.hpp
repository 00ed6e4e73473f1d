// Prints error reports, and remembers the latest. A program that drives a session, as an import does, asks
// here whether a line failed, and never has to parse what was printed.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "interp/runtime/paper/printer.hpp"
#include "interp/workspace/dialect.hpp"

namespace interp {

/// Why something failed, for )WHY.
struct Diagnosis {
    /// Prose, with APL between backticks; empty if nothing particular is known.
    Text text{};
    /// The name of a topic of help that bears on it, or one of the topic's English words.
    Text topic{};
    /// The topic's summary is part of the answer.
    bool quotes_topic = false;
};

/// An error that was shown to the user. One that a program has caught is not a failure.
struct Failure {
    Error error;
    /// Nothing if there was no statement to point into, as for a system command.
    std::optional<Location> where{};
    Diagnosis diagnosis{};
    /// The typed line that led to it, and whether the editor was open then.
    Text typed{};
    bool in_definition = false;
};

class Reporter {
public:
    Reporter(Printer& printer, const Dialect& dialect) : printer_(printer), dialect_(dialect) {}

    /// Prints the message alone.
    void report(const Error& error) {
        remember({error});
        printer_.print_line(dialect_.message(error));
    }

    /// Prints the message, the statement, and the pointer under it.
    void report(const Error& error, const Location& where) {
        report_as({error, where}, dialect_.report(error, where));
    }

    /// Prints a report whose lines the caller has made.
    void report_as(Failure failure, std::span<const Text> lines) {
        remember(std::move(failure));
        printer_.print_report(lines);
    }

    /// The latest failure since this was last called.
    [[nodiscard]] std::optional<Failure> take_failure() {
        return std::exchange(taken_, true) ? std::nullopt : latest_;
    }

    /// A statement, a command or a request to the editor has been typed.
    void begin_line(Text typed, bool in_definition) {
        line_ = std::move(typed);
        in_definition_ = in_definition;
        line_failed_ = false;
        refusal_.clear();
    }
    /// The reply to a command, such as NOT COPIED, says that it was not all done. That is not an error.
    void note_refusal(TextView reply) { refusal_ = reply; }
    [[nodiscard]] const Text& refusal_of_last_line() const { return refusal_; }
    /// Goes with the reports that are made from now on.
    void set_diagnosis(Diagnosis diagnosis) { diagnosis_ = std::move(diagnosis); }

    [[nodiscard]] const Text& last_line() const { return line_; }
    [[nodiscard]] bool last_line_in_definition() const { return in_definition_; }
    [[nodiscard]] const std::optional<Failure>& last_failure() const { return latest_; }
    /// How many there have been.
    [[nodiscard]] std::size_t failures() const { return failures_; }
    /// Null if it did not fail.
    [[nodiscard]] const Failure* failure_of_last_line() const {
        return line_failed_ && latest_ ? &*latest_ : nullptr;
    }

    /// The message and the place, as in `03: DOMAIN ERROR in F[2]`, without the statement.
    [[nodiscard]] Text summary_of(const Failure& failure) const {
        const Text message = dialect_.message(failure.error);
        const bool placed = failure.where && !failure.where->place.empty();
        return (message.empty() ? U"an error" : message) + (placed ? U" in " + failure.where->place : U"");
    }

private:
    void remember(Failure failure) {
        latest_ = {failure.error, std::move(failure.where), diagnosis_, line_, in_definition_};
        line_failed_ = true;
        ++failures_;
        taken_ = false;
    }

    Printer& printer_;
    const Dialect& dialect_;
    std::optional<Failure> latest_;
    Diagnosis diagnosis_;
    Text line_;
    Text refusal_;
    bool in_definition_ = false;
    bool line_failed_ = false;
    bool taken_ = false;
    std::size_t failures_ = 0;
};

}  // namespace interp
