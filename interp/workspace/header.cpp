#include "interp/workspace/header.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"

namespace interp {

using characters::trim;

bool starts_name(char32_t c) {
    return characters::is_capital(c) || characters::is_underscored(c) || c == U'_' || c == U'∆' || c == U'⍙';
}

bool continues_name(char32_t c) { return starts_name(c) || characters::is_digit(c); }

std::size_t name_length(TextView text) {
    const std::size_t first = is_distinguished(text) ? 1 : 0;
    if (text.size() <= first || !starts_name(text[first])) return 0;
    return static_cast<std::size_t>(
        std::ranges::find_if_not(text.begin() + first, text.end(), continues_name) - text.begin());
}

TextView label_of(TextView line) {
    const std::size_t length = is_distinguished(line) ? 0 : name_length(line);
    return characters::trim_left(line.substr(length)).starts_with(U':') ? line.substr(0, length) : TextView();
}

std::optional<Header> Header::parse(TextView text) {
    text = text.substr(0, text.find(U'⍝'));
    Header header;
    for (std::size_t semicolon = 0; (semicolon = text.rfind(U';')) != TextView::npos;
         text = text.substr(0, semicolon))
        header.others.emplace_back(trim(text.substr(semicolon + 1)));
    std::ranges::reverse(header.others);
    if (const std::size_t arrow = text.find(U'←'); arrow != TextView::npos) {
        header.result = trim(text.substr(0, arrow));
        if (header.result.empty()) return std::nullopt;
        text.remove_prefix(arrow + 1);
    }
    const std::vector<Text> words = characters::words(text);
    if (words.empty() || words.size() > 3) return std::nullopt;
    if (words.size() == 3) header.left = words.front();
    header.name = words[words.size() / 3];
    if (words.size() > 1) header.right = words.back();
    if (is_distinguished(header.result) || std::ranges::any_of(words, is_distinguished)) return std::nullopt;

    std::vector<Text> names = header.locals();
    names.push_back(header.name);
    std::ranges::sort(names);
    if (!std::ranges::all_of(names, is_name) || std::ranges::adjacent_find(names) != names.end())
        return std::nullopt;
    return header;
}

Text Header::model() const {
    return (result.empty() ? U"" : result + U'←') + (left.empty() ? U"" : left + U' ') + name +
           (right.empty() ? U"" : U' ' + right);
}

std::vector<Text> Header::locals() const {
    std::vector<Text> names;
    for (const Text* named : {&result, &left, &right})
        if (!named->empty()) names.push_back(*named);
    names.insert(names.end(), others.begin(), others.end());
    return names;
}

}  // namespace interp
