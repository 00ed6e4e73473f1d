// Prints error reports, and remembers the latest. A program that drives a session, as an import does, asks
// here whether a line failed, and never has to parse what was printed.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "interp/runtime/paper/printer.hpp"
#include "interp/workspace/dialect.hpp"

namespace interp {

/// An error that was shown to the user. One that a program has caught is not a failure.
struct Failure {
    Error error;
    /// Nothing if there was no statement to point into, as for a system command.
    std::optional<Location> where{};
};

class Reporter {
public:
    Reporter(Printer& printer, const Dialect& dialect) : printer_(printer), dialect_(dialect) {}

    /// Prints the message alone.
    void report(const Error& error) {
        latest_ = {error};
        printer_.print_line(dialect_.message(error));
    }

    /// Prints the message, the statement, and the pointer under it.
    void report(const Error& error, const Location& where) {
        report_as({error, where}, dialect_.report(error, where));
    }

    /// Prints a report whose lines the caller has made.
    void report_as(Failure failure, std::span<const Text> lines) {
        latest_ = std::move(failure);
        printer_.print_report(lines);
    }

    /// The latest failure since this was last called.
    [[nodiscard]] std::optional<Failure> take_failure() { return std::exchange(latest_, std::nullopt); }

private:
    Printer& printer_;
    const Dialect& dialect_;
    std::optional<Failure> latest_;
};

}  // namespace interp
