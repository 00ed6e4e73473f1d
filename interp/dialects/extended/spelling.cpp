// The characters of names, and the taking apart of a defined operator's header.
#include "interp/dialects/extended/spelling.hpp"

#include <algorithm>

#include "terminal/characters/extended_characters.hpp"

namespace interp::extended {
namespace {

bool is_letter(char32_t c) {
    return characters::is_capital(characters::capital(c)) || c == U'∆' || c == U'⍙' ||
           characters::is_national_letter(c);
}

bool continues_plain_name(char32_t c) { return is_letter(c) || characters::is_digit(c) || c == U'_'; }
bool continues_apl2_name(char32_t c) { return continues_plain_name(c) || c == U'¯'; }

/// Enters in `header` the operands of a call such as L (LO NAME RO) R, and returns the other words: L NAME R.
/// Returns none if the parentheses hold no such thing.
std::vector<Text> take_operands(TextView text, Header& header) {
    const std::size_t open = text.find(U'(');
    const std::size_t close = text.find(U')');
    if (open == TextView::npos || close == TextView::npos || close < open) return characters::words(text);
    std::vector<Text> words = characters::words(text.substr(0, open));
    const std::vector<Text> inside = characters::words(text.substr(open + 1, close - open - 1));
    const std::vector<Text> after = characters::words(text.substr(close + 1));
    if (words.size() > 1 || inside.size() < 2 || inside.size() > 3 || after.size() != 1 ||
        std::ranges::any_of(inside, is_distinguished))
        return {};
    header.left_operand = inside.front();
    if (inside.size() == 3) header.right_operand = inside.back();
    words.insert(words.end(), {inside[1], after.front()});
    return words;
}

/// A local name may be repeated, but two parameters of one name could not both be given.
bool repeats_a_parameter(const Header& header) {
    Header parameters = header;
    parameters.result.clear();
    parameters.others = {header.name};
    return parameters.written_locals().size() != parameters.locals().size();
}

}  // namespace

constexpr Spelling apl2_spelling{is_letter, continues_apl2_name, take_operands, repeats_a_parameter};
constexpr Spelling rationalized_spelling{is_letter, continues_plain_name, take_operands, repeats_a_parameter,
                                         U"⍺⍵"};

}  // namespace interp::extended
