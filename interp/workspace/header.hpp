// Takes apart the text of a defined function: its names, header, labels and comments (section 2, "Creating a
// function").
#pragma once

#include <optional>
#include <vector>

#include "interp/base/error.hpp"

namespace interp {

struct Header;

/// How a dialect spells its names and headers.
struct Spelling {
    bool (*starts_name)(char32_t);
    bool (*continues_name)(char32_t);
    /// Takes apart the piece of a header that shows a call, as in `A F B`. It returns the arguments and the
    /// function's name in their order, and enters an operator's operands in the header.
    std::vector<Text> (*words_of_call)(TextView, Header&);
    /// Whether a header repeats a name in a way that is not allowed.
    bool (*repeats_a_name)(const Header&);
    /// Characters each of which is a whole name by itself.
    TextView single_names{};
};

/// The length of the name that `text` begins with, or 0. A distinguished name begins with ⎕ or ⍞.
std::size_t name_length(TextView text, const Spelling& spelling);
inline bool is_name(TextView text, const Spelling& spelling) {
    return !text.empty() && name_length(text, spelling) == text.size();
}
inline bool is_distinguished(TextView name) { return name.starts_with(U'⎕') || name.starts_with(U'⍞'); }

/// The position of the first of the `wanted` characters that stands outside quotes, or `npos`.
std::size_t find_unquoted(TextView line, TextView wanted);
/// The line up to the first ⍝ that is outside quotes, if there is one.
TextView without_comment(TextView line);

/// The label that a line begins with, which `mark` follows; empty if there is none.
TextView label_of(TextView line, const Spelling& spelling, char32_t mark = U':');

/// The names in a header such as Z←A F B;X;Y. One that the header does not have is empty.
struct Header {
    Text result{};
    Text left{};
    Text name{};
    Text right{};
    /// The locals after the semicolons.
    std::vector<Text> others{};
    Text left_operand{};
    Text right_operand{};

    /// Nothing if the header is malformed or repeats a name.
    static std::optional<Header> parse(TextView text, const Spelling& spelling);

    /// The header without `others` or operands, as in Z←A F B.
    [[nodiscard]] Text model() const;
    /// Its local names as they are written, with any repeats.
    [[nodiscard]] std::vector<Text> written_locals() const;
    /// All its local names, once each.
    [[nodiscard]] std::vector<Text> locals() const;
    bool operator==(const Header&) const = default;
};

}  // namespace interp
