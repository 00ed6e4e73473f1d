// The table of look-alikes, and the folding of a line by it.
#include "terminal/characters/look_alikes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "terminal/characters/atomic_vector.hpp"

namespace characters {
namespace {

struct LookAlikes {
    char32_t symbol;
    TextView others;
};

constexpr auto look_alikes = std::to_array<LookAlikes>({
    {U'∊', U"\u2208\u03B5\u03F5"},
    {U'|', U"\u2223"},
    {U'~', U"\u223C"},
    {U'*', U"\u22C6\u2217"},
    {U'-', U"\u2212\u2013"},
    {U'⋄', U"\u25CA\u25C7\u2662\u2B25\u2B26\u2B27"},
    {U'⎕', U"\u25AF\u25A1"},
    {U'∘', U"\u25E6"},
    {U'○', U"\u26AA\u25EF"},
    {U'⍺', U"\u03B1"},
    {U'⍳', U"\u03B9"},
    {U'⍴', U"\u03C1"},
    {U'⍵', U"\u03C9"},
    {U'∆', U"\u0394"},
    {U'¯', U"\u203E"},
    {U'≤', U"\u2A7D"},
    {U'≥', U"\u2A7E"},
    {U'⍲', U"\u22BC"},
    {U'⍱', U"\u22BD"},
    {U'\'', U"\u2018\u2019"},
    {U' ', U"\u00A0\t"},
});

constexpr char32_t combining_underscore = U'\u0332';
constexpr char32_t byte_order_mark = U'\uFEFF';

char32_t symbol_for(char32_t c) {
    if (c >= U' ' && c <= U'~') return c;
    for (const auto& [symbol, others] : look_alikes)
        if (others.find(c) != TextView::npos) return symbol;
    return c;
}

/// Deals with what is typed but is no character of its own. False for any other.
bool merges_into(Text& line, char32_t c) {
    const char32_t last = line.empty() ? U' ' : capital(line.back());
    if (c != combining_underscore || (!is_capital(last) && symbol_for(last) != U'∆'))
        return c == byte_order_mark;
    line.back() = is_capital(last) ? underscored(last) : U'⍙';
    return true;
}

char32_t as_data(char32_t c, const CharacterSet& set) {
    return set.has_all_unicode() && c != U'\t' ? c : symbol_for(c);
}

/// Follows a statement from the left, to tell its data from its symbols.
class Quoting {
public:
    /// No dialect has strings in double quotes, but an import turns those of other APLs into its own.
    explicit Quoting(bool double_quotes) : double_quotes_(double_quotes) {}

    /// Whether the next character is data. The quotes around data are not.
    bool is_data(char32_t c) {
        if (open_ == 0) {
            if (symbol_for(c) == U'\'' || c == U'⍝' || (c == U'"' && double_quotes_)) open_ = c;
            return false;
        }
        if (open_ == U'⍝' || std::exchange(escaped_, false)) return true;
        escaped_ = open_ == U'"' && c == U'\\';
        const bool closes = c == open_ || (open_ > U'~' && symbol_for(c) == U'\'');
        if (closes) open_ = 0;
        return !closes;
    }

    [[nodiscard]] bool in_comment() const { return open_ == U'⍝'; }

private:
    bool double_quotes_;
    /// The quote or lamp that began the data; 0 outside it.
    char32_t open_ = 0;
    bool escaped_ = false;
};

}  // namespace

Text fold_look_alikes(TextView text) {
    Text folded(text);
    std::ranges::transform(folded, folded.begin(), symbol_for);
    return folded;
}

Text fold_data(TextView line, const CharacterSet& set) {
    Text folded;
    for (const char32_t c : line)
        if (!merges_into(folded, c)) folded += as_data(c, set);
    return folded;
}

Text fold_statement(TextView line, const CharacterSet& set) {
    Text folded;
    Quoting quoting(set.has_all_unicode());
    for (const char32_t c : line) {
        if (merges_into(folded, c)) continue;
        const bool data = quoting.is_data(c);
        folded += data ? as_data(c, set) : c == U'^' ? U'∧' : symbol_for(c);
        // A curly apostrophe that has become a straight one is doubled, so that it is still data.
        if (data && folded.back() == U'\'' && c != U'\'' && !quoting.in_comment()) folded += U'\'';
    }
    return folded;
}

Text fold_symbols(TextView statement) {
    Text folded(statement);
    Quoting quoting(false);
    for (char32_t& c : folded)
        if (!quoting.is_data(c)) c = symbol_for(c);
    return folded;
}

}  // namespace characters
