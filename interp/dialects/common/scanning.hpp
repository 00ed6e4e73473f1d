// Reading the constants of a statement, as far as all the dialects agree on them (section 3, "Constants").
// Each function takes the text and a position in it, and moves the position past what it has read.
#pragma once

#include "interp/array/element.hpp"
#include "interp/base/error.hpp"

namespace interp {

/// An error in the form of a statement, with the column at which it is shown.
struct Malformed : Error {
    explicit Malformed(std::size_t where, Fault fault = Fault::syntax) : Error(fault), column(where) {}
    Malformed(std::size_t where, Cause cause, Fault fault = Fault::syntax)
        : Error(fault, {}, cause), column(where) {}
    std::size_t column;
};

/// The character at `at`, or 0 beyond the end.
inline char32_t char_at(TextView text, std::size_t at) { return at < text.size() ? text[at] : 0; }

bool starts_number(TextView text, std::size_t at);

/// A real number such as ¯1.5E¯3, which must start at `at`. An E with no digits after it is left unread.
/// Whether the dialect has a number so large is for the caller to check.
Wide scan_real(TextView text, std::size_t& at);

/// The characters between the quote at `at` and the one that closes it. Two quotes together stand for one.
Text scan_quoted(TextView text, std::size_t& at);

}  // namespace interp
