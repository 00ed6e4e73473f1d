// The left argument of ⎕FRMT, parsed into phrases that each describe a field, a literal text or a repeated
// group (section 8, "Format system function").
#pragma once

#include <optional>
#include <vector>

#include "interp/array/element.hpp"
#include "interp/base/error.hpp"

namespace interp {

struct Qualifiers {
    bool commas = false;
    bool blank_trailing_zeros = false;
    bool leading_zeros = false;
    bool left_justified = false;
    Text background{};
    Text before_negative = U"¯";
    Text after_negative{};
    Text before_nonnegative{};
    Text after_nonnegative{};
    /// Texts that replace the whole field.
    std::optional<Text> if_negative{};
    std::optional<Text> if_zero{};
    std::optional<Text> if_positive{};
};

struct Phrase {
    /// An I phrase is `decimal` with no digits after the point, and an X phrase is a `literal` blank.
    enum class Kind : std::uint8_t { decimal, exponential, character, literal, group };

    Kind kind = Kind::literal;
    std::size_t repetitions = 1;
    std::size_t width = 0;
    std::size_t digits = 0;
    Text text{};
    Qualifiers qualifiers{};
    std::vector<Phrase> members{};

    [[nodiscard]] bool uses_values() const;
    /// The field for one value.
    [[nodiscard]] Text field(Wide number) const;
    [[nodiscard]] Text field(char32_t character) const;
};

/// The whole argument as one group, less the phrases that produce nothing. DOMAIN ERROR (inferred)
/// if it is malformed.
Phrase parse_phrases(TextView text);

}  // namespace interp
