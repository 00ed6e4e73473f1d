// Compares the words of a line with the dialect's vocabulary, and looks for the common slips.
#include "interp/source/obstacles.hpp"

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/source/quoting.hpp"
#include "interp/workspace/editing_rules.hpp"

namespace interp::source {
namespace {

using characters::capitals;
using characters::is_digit;
using characters::trim;

constexpr TextView punctuation = U" '()[];:←→⎕⍞/\\⌿⍀.∘¯^";
constexpr TextView nested_symbols = U"⊂⊃¨≡⍷⌷";

std::set<Text, std::less<>> vocabulary_of(const Dialect& dialect) {
    const std::vector<Text> words = dialect.vocabulary();
    return {words.begin(), words.end()};
}

/// Whether a quoted constant or a group in parentheses stands next to another array.
bool has_vector_notation(TextView code) {
    char32_t last = U' ';
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char32_t c = code[at];
        const bool apart = at > 0 && code[at - 1] == U' ';
        if ((last == U')' || (last == U'\'' && (apart || c != U'\''))) && (c == U'(' || c == U'\''))
            return true;
        if (c != U' ') last = c;
    }
    return false;
}

std::string slip_in(TextView line) {
    const Text code = code_of(line);
    if (std::ranges::count(line.substr(0, code.size()), U'\'') % 2 != 0 && code.ends_with(U'\''))
        return "a quote is not closed";
    const auto surplus = [&code](char32_t open, char32_t close) {
        return std::ranges::count(code, open) - std::ranges::count(code, close);
    };
    if (const auto open = surplus(U'(', U')'); open != 0)
        return open > 0 ? "a parenthesis is not closed" : "a parenthesis closes nothing";
    if (const auto open = surplus(U'[', U']'); open != 0)
        return open > 0 ? "a bracket is not closed" : "a bracket closes nothing";
    return {};
}

/// The words of a header, without the punctuation between them.
std::vector<Text> words_in_header(Text header) {
    std::ranges::replace_if(
        header, [](char32_t c) { return TextView(U"←;()").find(c) != TextView::npos; }, U' ');
    return characters::words(header);
}

}  // namespace

Obstacles::Obstacles(const Dialect& dialect)
    : dialect_(dialect), is_flat_(dialect.arrays().nesting == Nesting::none), known_(vocabulary_of(dialect)),
      in_apl2_(vocabulary_of(apl2::dialect())) {
    // These are on CDC's keyboard, and so in its vocabulary, but have no meaning.
    for (const char32_t c : TextView(is_flat_ ? U"⍺⍵⊂⊃∩∪⊢⊣⌶" : U"")) known_.erase(Text(1, c));
}

Obstacle Obstacles::lack_of(const std::string& what, bool is_apl2) const {
    return {(is_flat_ ? "CDC's APL" : std::string(dialect_.name())) + " has no " + what,
            is_apl2 && &dialect_ != &apl2::dialect()};
}

std::optional<Obstacle> Obstacles::foreign_word(TextView word) const {
    if (known_.contains(word)) return std::nullopt;
    if (word == U"⋄") return is_flat_ ? std::optional(lack_of("⋄ between statements", true)) : std::nullopt;
    if (is_del(word.front())) return Obstacle{"a ∇ can only begin or end a definition"};
    if (word == U"{" || word == U"}")
        return lack_of(is_flat_ ? "functions in braces" : "such functions in braces", is_flat_);
    if (word == U"⌶") return lack_of("⌶, the I-beam of APL\\360; ⎕TS, ⎕AI, ⎕WA and ⎕LC do its work", false);
    if (is_flat_ && nested_symbols.find(word) != TextView::npos)
        return lack_of("nested arrays, and so no " + to_utf8(word), true);
    return lack_of(excerpt(word), in_apl2_.contains(word));
}

std::optional<Obstacle> Obstacles::foreign_feature(TextView line) const {
    constexpr std::size_t longest_flat_line = 150;
    if (line.starts_with(U')')) return std::nullopt;
    if (line.starts_with(U':')) return lack_of("control structures, such as :If", false);
    const Text code = code_of(line);
    for (std::size_t at = 0, length = 0; at < code.size(); at += std::max<std::size_t>(length, 1)) {
        const TextView rest = TextView(code).substr(at);
        length = name_length(rest, dialect_.spelling());
        if (line[at] == U'"' && (at == 0 || code[at - 1] != U'\'')) return lack_of("double quotes", true);
        if (length > 0 ? rest.front() != U'⎕'
                       : is_digit(rest.front()) || punctuation.find(rest.front()) != TextView::npos)
            continue;
        if (auto obstacle = foreign_word(capitals(rest.substr(0, std::max<std::size_t>(length, 1)))))
            return obstacle;
    }
    if (is_flat_ && has_vector_notation(code)) return lack_of("nested arrays, written side by side", true);
    if (is_flat_ && line.size() > longest_flat_line)
        return lack_of("lines of more than 150 characters", true);
    return std::nullopt;
}

std::optional<Obstacle> Obstacles::in_line(TextView line) const {
    if (line.starts_with(U')')) return std::nullopt;
    if (auto feature = foreign_feature(line)) return feature;
    const std::string slip = slip_in(line);
    return slip.empty() ? std::nullopt : std::optional(Obstacle{slip});
}

Obstacle Obstacles::in_header(TextView header) const {
    const Text code = code_of(header);
    const bool is_apl2 = is_flat_ && Header::parse(code, apl2::dialect().spelling());
    if (code.find(U'{') != Text::npos) return lack_of("braces in a header", false);
    if (code.find(U'[') != Text::npos) return {"it has brackets, as for an axis or a request to the editor"};
    if (is_flat_ && code.find(U'(') != Text::npos) return lack_of("defined operators", is_apl2);
    const std::vector<Text> words = words_in_header(code);
    for (const Text& word : words) {
        if (!is_name(word, dialect_.spelling())) return {excerpt(word) + " is not a name", is_apl2};
        if (auto obstacle = is_distinguished(word) ? foreign_word(capitals(word)) : std::nullopt)
            return *obstacle;
    }
    std::set<Text> seen;
    for (const Text& word : words)
        if (!seen.insert(word).second) return {excerpt(word) + " is named twice", is_apl2};
    return {"a header has the form Z←A F B;LOCAL"};
}

Obstacle Obstacles::of_character(char32_t c, bool quoted) const {
    return lack_of("character " + named(c),
                   quoted || in_apl2_.contains(Text(1, c)) || apl2::dialect().spelling().continues_name(c));
}

bool uses_nested_arrays(TextView line) {
    const Text code = code_of(line);
    return !trim(code).starts_with(U')') &&
           (code.find_first_of(nested_symbols) != Text::npos || has_vector_notation(code));
}

}  // namespace interp::source
