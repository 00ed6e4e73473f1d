// The folding of case and accents, and the taking apart of names.
#include "accounts/rosters/names.hpp"

#include <algorithm>
#include <cstddef>

#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

char32_t plain_capital(char32_t c) {
    // U+00C0 to U+017F; a blank is no letter.
    constexpr std::string_view unaccented =
        "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTSAAAAAAACEEEEIIIIDNOOOOO OUUUUYTY"
        "AAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLL"
        "LLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";
    static_assert(unaccented.size() == 0x180 - 0xC0);
    if (c < 0xC0) return characters::capital(c);
    if (c < 0x180) return static_cast<char32_t>(unaccented[c - 0xC0]);

    constexpr characters::TextView marked = U"άέήίόύώϊϋΐΰςΆΈΉΊΌΎΏΪΫёЁйЙїЇґ";
    constexpr characters::TextView unmarked = U"ΑΕΗΙΟΥΩΙΥΙΥΣΑΕΗΙΟΥΩΙΥЕЕИИІІҐ";
    static_assert(marked.size() == unmarked.size());
    if (const std::size_t at = marked.find(c); at != characters::TextView::npos) return unmarked[at];
    if ((c >= U'α' && c <= U'ω') || (c >= U'а' && c <= U'я')) return c - 0x20;
    return c >= U'ѐ' && c <= U'џ' ? c - 0x50 : c;
}

bool is_plain_letter(char32_t c) {
    return characters::is_capital(c) || (c >= 0x370 && (c < 0x2000 || c >= 0x2070));
}

std::string_view stripped(std::string_view text, std::string_view of) {
    text.remove_prefix(std::min(text.find_first_not_of(of), text.size()));
    return text.substr(0, text.find_last_not_of(of) + 1);
}

}  // namespace

std::string letters_of(std::string_view name) {
    std::string letters;
    for (const char32_t written : characters::from_utf8(name).value_or(U""))
        if (const char32_t c = plain_capital(written); is_plain_letter(c) || characters::is_digit(c))
            characters::append_utf8(letters, c);
    return letters.empty() ? std::string(name) : letters;
}

std::vector<std::string> name_words(std::string_view name) {
    std::vector<std::string> words;
    for (const std::string_view word : parts_of(name, " ,-")) words.push_back(letters_of(word));
    std::ranges::sort(words);
    return words;
}

std::string unordered_name(std::string_view name) {
    std::string key;
    for (const std::string& word : name_words(name)) key += word + ' ';
    return key;
}

std::string comparable_id(std::string_view id) {
    while (id.size() > 1 && id.front() == '0') id.remove_prefix(1);
    return characters::capitals(id);
}

bool has_letter(std::string_view text) {
    return std::ranges::any_of(characters::from_utf8(text).value_or(U""), is_plain_letter, plain_capital);
}

bool is_all_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::vector<std::string_view> parts_of(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != std::string_view::npos;
         at += parts.back().size())
        parts.push_back(text.substr(at, text.find_first_of(separators, at) - at));
    return parts;
}

bool is_one_of(std::string_view text, std::string_view phrases) {
    return std::ranges::count(parts_of(phrases, "|"), letters_of(text), letters_of) > 0;
}

std::string joined(const std::string& left, const std::string& right) {
    return left + (left.empty() || right.empty() ? "" : " ") + right;
}

std::string first_name_first(const std::string& name) {
    std::vector<std::string> parts;
    std::string suffix;
    for (const std::string_view written : parts_of(name, ",")) {
        const std::string part(stripped(written, " "));
        if (!parts.empty() && is_one_of(part, "Jr|Sr|II|III|IV|PhD"))
            suffix += ", " + part;
        else
            parts.push_back(part);
    }
    return parts.size() == 2 ? joined(parts[1], parts[0]) + suffix : name;
}

std::string take_address(std::string& text) {
    constexpr std::string_view edges = " <>()[],;:\"";
    const std::size_t at = text.find('@');
    if (at == std::string::npos) return {};
    const std::size_t start = text.find_last_of(edges, at) + 1;
    const std::size_t end = std::min(text.find_first_of(edges, at), text.size());
    if (start == at || end == at + 1) return {};
    std::string address = text.substr(start, end - start);

    std::string_view before = std::string_view(text).substr(0, start);
    if (before.ends_with("mailto:")) before.remove_suffix(7);
    before = stripped(before, " <([,;:\"-");
    for (const std::string_view dash : {" –", " —"})
        if (before.ends_with(dash)) before.remove_suffix(dash.size());
    text = joined(std::string(before), std::string(stripped(std::string_view(text).substr(end), " >)],;\"")));
    return address;
}

}  // namespace accounts
