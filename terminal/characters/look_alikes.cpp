// The table of look-alikes, and the folding of a line by it.
#include "terminal/characters/look_alikes.hpp"

#include <array>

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

void append_folded(Text& line, char32_t c) {
    if (c == byte_order_mark) return;
    const char32_t last = line.empty() ? U' ' : capital(line.back());
    if (c == combining_underscore && is_capital(last))
        line.back() = underscored(last);
    else if (c == combining_underscore && last == U'∆')
        line.back() = U'⍙';
    else
        line += symbol_for(c);
}

}  // namespace

Text fold_look_alikes(TextView line) {
    Text folded;
    for (const char32_t c : line) append_folded(folded, c);
    return folded;
}

Text fold_statement(TextView line) {
    Text folded;
    char32_t open_quote = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char32_t c = line[at];
        if (open_quote == 0 && c == U'⍝') return folded + fold_look_alikes(line.substr(at));
        append_folded(folded, open_quote == 0 && c == U'^' ? U'∧' : c);
        if (symbol_for(c) != U'\'') continue;
        // A curly apostrophe inside straight quotes is doubled, so that it is data.
        if (open_quote == U'\'' && c != U'\'')
            folded += U'\'';
        else
            open_quote = open_quote == 0 ? c : 0;
    }
    return folded;
}

}  // namespace characters
