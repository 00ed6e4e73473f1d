// Splits a statement of CDC's APL into tokens: constants, names and symbols (section 3). A series of numbers
// is one constant.
#pragma once

#include <vector>

#include "interp/array/value.hpp"
#include "interp/dialects/common/scanning.hpp"

namespace interp::cdc {

struct Token {
    enum class Kind : std::uint8_t { constant, name, symbol };

    Kind kind;
    std::uint16_t column;
    /// The name, or the one character of a symbol.
    TextView text{};
    Value constant{};

    [[nodiscard]] bool is(char32_t symbol) const { return kind == Kind::symbol && text.front() == symbol; }
};

/// Leaves out the label and the comment.
std::vector<Token> tokenize(Space& space, TextView statement);

/// Reads blank-separated numbers from `at` on, and the blanks after them.
std::vector<Wide> scan_numbers(TextView text, std::size_t& at);
/// A vector of these numbers, in the narrowest type that holds them.
Value wide_vector(Space& space, std::span<const Wide> numbers);

}  // namespace interp::cdc
