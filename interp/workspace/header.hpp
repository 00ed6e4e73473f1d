// The text of a defined function: its header and labels (section 2, "Creating a function").
#pragma once

#include <optional>
#include <vector>

#include "interp/base/error.hpp"

namespace interp {

bool starts_name(char32_t c);
bool continues_name(char32_t c);

/// How a dialect spells its names and headers.
struct Spelling {
    bool (*starts_name)(char32_t);
    bool (*continues_name)(char32_t);
    /// Each of these is a name by itself.
    TextView single_names{};
    /// A header may define an operator, and may repeat a local name.
    bool later_headers = false;
};

constexpr Spelling classic_spelling{starts_name, continues_name};

/// The length of the name that `text` begins with, or 0. A distinguished name begins with ⎕ or ⍞.
std::size_t name_length(TextView text, const Spelling& spelling = classic_spelling);
inline bool is_name(TextView text, const Spelling& spelling = classic_spelling) {
    return !text.empty() && name_length(text, spelling) == text.size();
}
inline bool is_distinguished(TextView name) { return name.starts_with(U'⎕') || name.starts_with(U'⍞'); }

/// As far as the ⍝ that is outside quotes, if there is one.
TextView without_comment(TextView line);

/// The label that a line begins with; empty if there is none.
TextView label_of(TextView line, const Spelling& spelling = classic_spelling, char32_t mark = U':');

/// A name that the header does not have is empty.
struct Header {
    Text result{};
    Text left{};
    Text name{};
    Text right{};
    std::vector<Text> others{};
    Text left_operand{};
    Text right_operand{};

    /// Nothing if the header is malformed or repeats a name.
    static std::optional<Header> parse(TextView text, const Spelling& spelling = classic_spelling);

    /// As in Z←A F B.
    [[nodiscard]] Text model() const;
    /// All its local names, once each.
    [[nodiscard]] std::vector<Text> locals() const;
    bool operator==(const Header&) const = default;
};

}  // namespace interp
