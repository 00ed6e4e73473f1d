// Tells the parts of a line of APL from any system apart: what is quoted, what is comment, and what is code.
#pragma once

#include "interp/source/findings.hpp"

namespace interp::source {

/// What each character of a line is part of: 'q' a quoted constant, 'c' the comment, or ' ' neither.
std::string quoting_of(TextView line);
/// The line without its comment, and with each character of a quoted constant replaced by a quote.
Text code_of(TextView line);
/// The parts of a line between its diamonds.
std::vector<Text> statements_in(TextView line);
/// A constant in single quotes, with those inside it doubled.
Text in_quotes(TextView text);

/// The first word of a system command, in capitals, as in )COPY; empty for any other statement.
Text command_of(TextView statement);

/// The names in a line, as views of it, without the system names and the word of a command. `in_name` is true
/// of the characters that a name may have.
std::vector<TextView> names_in(TextView line, bool (*in_name)(char32_t));

/// Text holds a control character as its picture, such as ␈. Any other is unchanged.
char32_t pictured(char32_t c);

/// What a character stands for after a backslash in one of GNU APL's strings: ASCII's controls for a few
/// small letters, and any other for itself.
constexpr char32_t unescaped(char32_t c) {
    const std::size_t control = TextView(U"abtnvfr").find(c);
    return control == TextView::npos ? c : static_cast<char32_t>(U'\a' + control);
}

}  // namespace interp::source
