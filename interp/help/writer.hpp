// Prints help on the paper: prose wrapped at word ends, and topics with their keys and examples.
#pragma once

#include "interp/help/topics.hpp"
#include "interp/runtime/paper/printer.hpp"

namespace interp::help {

class Writer {
public:
    Writer(Printer& printer, const Console& console, Attention& attention)
        : printer_(printer), console_(console), attention_(attention) {}

    /// APL stands between backticks. The rest is printed in capitals where small letters cannot be typed.
    /// Lines after the first are indented by `hang`.
    void prose(TextView text, std::size_t hang = 0);
    void topic(const Topic& topic);
    /// The names and titles of topics, one to a line.
    void index(std::span<const Topic* const> topics);
    /// A line that is not wrapped.
    void line(TextView text);

    /// The columns that prose may fill.
    [[nodiscard]] std::size_t width() const;

private:
    Printer& printer_;
    const Console& console_;
    Attention& attention_;
};

/// Text marked as APL, for prose.
Text code(TextView text);
Text number(std::int64_t n);

}  // namespace interp::help
