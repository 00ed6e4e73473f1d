// Section 1: a terminal that dials in sends RETURN, and then a right parenthesis, whose code tells
// what kind of terminal it is.
#pragma once

#include <optional>
#include <string>

#include "terminal/line/line_settings.hpp"

namespace terminal {

class Identification {
public:
    struct Result {
        LineCode code;
        Parity parity;
    };

    /// What must be sent in reply is added to `output`.
    std::optional<Result> receive(std::uint8_t byte, std::string& output);

private:
    std::optional<Result> ascii_return(std::uint8_t byte, std::string& output);
    std::optional<Result> ibm_return(std::uint8_t byte, std::string& output);

    /// The last few bytes before the RETURN.
    std::string typed_;
};

/// A byte with its parity bit: the eighth, or for a 2741 the seventh.
char with_parity(char byte, Parity parity, bool ibm_code);

}  // namespace terminal
