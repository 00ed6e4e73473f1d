// The marks by which each kind of text is known.
#include "interp/source/recognition.hpp"

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/registry.hpp"
#include "interp/source/gnu_extensions.hpp"
#include "interp/source/obstacles.hpp"
#include "interp/source/quoting.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::source {
namespace {

using characters::trim;

bool contains(TextView line, TextView part) { return line.find(part) != TextView::npos; }

/// Whether a line shows that it is APL: by a symbol that prose never has, by a mnemonic for one, or by being
/// a command or a constant.
bool has_sign_of_apl(TextView line) {
    constexpr std::array mnemonics{U"$IS", U"$DL", U"$GO", U"$QD", U"$LP", U"$RO", U"$IO"};
    const Text capitals = characters::capitals(line);
    return line.find_first_of(U"←→∇⍫⎕⍞⍳⍴⍝⌈⌊⍎⍕⌽⍉⊂⊃÷×") != TextView::npos || line.starts_with(U')') ||
           (line.starts_with(U'\'') && line.ends_with(U'\'')) ||
           std::ranges::any_of(mnemonics, [&capitals](TextView spelt) { return contains(capitals, spelt); });
}

/// Whether a function is being defined after this line. It is only a guess, good enough to tell prose by.
bool leaves_function_open(TextView line, bool was_open) {
    return line.empty() ? was_open : !is_del(line.back()) && (was_open || is_del(line.front()));
}

/// The most words that stand in a row, with nothing but blanks and punctuation between them.
std::size_t longest_run_of_words(TextView line) {
    std::size_t run = 0;
    std::size_t longest = 0;
    for (const Text& word : characters::words(line)) {
        const bool foreign = word.front() > U'÷' && (word.front() < U'←' || word.front() > U'\u2FFF');
        const bool is_word = characters::is_capital(characters::capital(word.front())) || foreign;
        // A single letter is as likely to be a variable.
        run = is_word ? run + (word.size() > 1 ? 1 : 0) : 0;
        longest = std::max(longest, run);
    }
    return longest;
}

}  // namespace

bool is_remark(TextView line) { return line.empty() || line.starts_with(U'⍝') || line.starts_with(U'#'); }

Source source_of(const std::vector<Text>& lines) {
    if (!lines.empty() && trim(lines.front()).starts_with(export_mark)) return Source::exported;
    const auto gnu = [](const Text& line) {
        return line.starts_with(U"#!") || line.starts_with(U"⎕FC←") || contains(line, U"⍙¯_0_∆¯") ||
               contains(line, U" ⍝ prolog ≡") || trim(line) == U"\"\"\"" || trim(line) == U"»»»";
    };
    return std::ranges::any_of(lines, gnu) ? Source::gnu_script : Source::typed;
}

const Dialect* dialect_named_in(const std::vector<Text>& lines) {
    constexpr TextView key = U"LANG=";
    if (lines.empty() || !trim(lines.front()).starts_with(U'⍝')) return nullptr;
    for (const Text& word : characters::words(lines.front()))
        if (const Dialect* named =
                word.starts_with(key) ? find_dialect(to_utf8(word.substr(key.size()))) : nullptr)
            return named;
    return source_of(lines) == Source::exported ? &default_dialect() : nullptr;
}

bool is_plainly_apl2(const std::vector<Text>& lines) {
    // A ⊂ or two may be slips of the finger. But a script for GNU APL is in APL2, and is worth turning into
    // CDC's APL only if all of it will go.
    constexpr std::size_t convincing = 3;
    const bool gnu = source_of(lines) == Source::gnu_script;
    const Obstacles obstacles(default_dialect());
    std::size_t nested = 0;
    bool in_function = false;
    for (const Text& given : gnu ? with_plain_layout(lines) : lines) {
        Text line =
            characters::capitals(trim(characters::fold_statement(given, default_dialect().character_set())));
        // A dump erases its own variables with this, whatever they held.
        if (is_remark(line) || line.starts_with(U"⊣⎕EX ⊃")) continue;
        const bool was_in_function = in_function;
        if (std::ranges::count_if(code_of(line), is_del) % 2 != 0) in_function = !in_function;
        std::erase_if(line, is_del);
        nested += uses_nested_arrays(line) ? 1 : 0;
        if (gnu && (nested > 0 || code_of(line).find_first_of(U"⍬{") != Text::npos ||
                    ((in_function || was_in_function) && obstacles.foreign_feature(line))))
            return true;
    }
    return nested >= convincing;
}

Content content_of(const std::vector<Text>& lines) {
    // A statement seldom has four names in a row, and hardly ever six.
    constexpr std::size_t phrase = 4;
    constexpr std::size_t sentence = 6;
    constexpr std::size_t shortest_judged = 4;
    std::vector<TextView> judged;
    std::size_t signs = 0;
    std::size_t sentences = 0;
    bool has_phrase = false;
    bool in_function = false;
    const std::vector<Text> plain = source_of(lines) == Source::gnu_script ? with_plain_layout(lines) : lines;
    for (const Text& given : plain) {
        const TextView line = trim(given);
        if (line.empty() || line.starts_with(U'#')) continue;
        judged.push_back(line);
        in_function = leaves_function_open(line, in_function);
        const std::size_t run = in_function ? 0 : longest_run_of_words(code_of(line));
        has_phrase |= run >= phrase;
        if (run >= sentence && !contains(line, U"←"))
            ++sentences;
        else if (has_sign_of_apl(line))
            ++signs;
    }
    if (signs > 0)
        return sentences >= shortest_judged && 2 * sentences > signs ? Content::mostly_prose : Content::apl;
    // A few statements, or a function with no dels, may have no sign either.
    const bool passes =
        judged.size() < shortest_judged ||
        (Header::parse(judged.front(), apl2::dialect().spelling()) &&
         std::ranges::none_of(
             judged, [](TextView line) { return line.find_first_of(U"{}\"") != TextView::npos; }));
    return passes && !has_phrase ? Content::apl : Content::other;
}

void remove_prose(std::vector<Text>& lines) {
    constexpr std::size_t phrase = 3;
    bool in_function = false;
    for (Text& given : lines) {
        const TextView line = trim(given);
        in_function = leaves_function_open(line, in_function);
        if (!in_function && !contains(line, U"←") &&
            (!has_sign_of_apl(line) || longest_run_of_words(code_of(line)) > phrase) &&
            !line.starts_with(U'[') && !line.starts_with(U')'))
            given.clear();
    }
}

}  // namespace interp::source
