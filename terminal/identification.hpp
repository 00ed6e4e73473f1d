// Finds out what kind of terminal has dialled in (section 1). It sends RETURN, and then a right parenthesis
// and RETURN. Each kind has its own byte for the parenthesis, so that tells its code, and its parity too.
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

    /// Gives nothing until the terminal is known. What must be sent in reply is added to `output`.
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
