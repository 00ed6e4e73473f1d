#include "interp/workspace/header.hpp"

#include <algorithm>
#include <set>

#include "terminal/characters/atomic_vector.hpp"

namespace interp {

using characters::trim;

bool starts_name(char32_t c) {
    return characters::is_capital(c) || characters::is_underscored(c) || c == U'_' || c == U'∆' || c == U'⍙';
}

bool continues_name(char32_t c) { return starts_name(c) || characters::is_digit(c); }

std::size_t name_length(TextView text, const Spelling& spelling) {
    if (!text.empty() && spelling.single_names.find(text.front()) != TextView::npos) return 1;
    const std::size_t first = is_distinguished(text) ? 1 : 0;
    if (text.size() <= first || !spelling.starts_name(text[first])) return 0;
    return static_cast<std::size_t>(
        std::ranges::find_if_not(text.begin() + first, text.end(), spelling.continues_name) - text.begin());
}

TextView label_of(TextView line, const Spelling& spelling, char32_t mark) {
    const std::size_t length = is_distinguished(line) ? 0 : name_length(line, spelling);
    return characters::trim_left(line.substr(length)).starts_with(mark) ? line.substr(0, length) : TextView();
}

namespace {

/// As in L (LO NAME RO) R. Returns the words that are left when the operands have been taken out.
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

std::vector<Text> names_with_repeats(const Header& header) {
    std::vector<Text> names;
    for (const Text* named :
         {&header.result, &header.left, &header.left_operand, &header.right_operand, &header.right})
        if (!named->empty()) names.push_back(*named);
    names.insert(names.end(), header.others.begin(), header.others.end());
    return names;
}

/// Two parameters of one name could not both be given.
bool repeats_a_parameter(Header header) {
    header.result.clear();
    header.others = {header.name};
    return names_with_repeats(header).size() != header.locals().size();
}

}  // namespace

std::optional<Header> Header::parse(TextView text, const Spelling& spelling) {
    text = text.substr(0, text.find(U'⍝'));
    Header header;
    for (std::size_t semicolon = 0; (semicolon = text.rfind(U';')) != TextView::npos;
         text = text.substr(0, semicolon))
        header.others.emplace_back(trim(text.substr(semicolon + 1)));
    std::ranges::reverse(header.others);
    for (Text& name : header.others)
        if (is_distinguished(name)) name = characters::capitals(name);
    if (const std::size_t arrow = text.find(U'←'); arrow != TextView::npos) {
        header.result = trim(text.substr(0, arrow));
        if (header.result.empty()) return std::nullopt;
        text.remove_prefix(arrow + 1);
    }
    const std::vector<Text> words =
        spelling.later_headers ? take_operands(text, header) : characters::words(text);
    if (words.empty() || words.size() > 3) return std::nullopt;
    if (words.size() == 3) header.left = words.front();
    header.name = words[words.size() / 3];
    if (words.size() > 1) header.right = words.back();
    if (is_distinguished(header.result) || std::ranges::any_of(words, is_distinguished)) return std::nullopt;

    std::vector<Text> names = names_with_repeats(header);
    names.push_back(header.name);
    std::ranges::sort(names);
    const bool repeats = spelling.later_headers ? repeats_a_parameter(header)
                                                : std::ranges::adjacent_find(names) != names.end();
    if (repeats ||
        !std::ranges::all_of(names, [&spelling](const Text& name) { return is_name(name, spelling); }))
        return std::nullopt;
    return header;
}

Text Header::model() const {
    return (result.empty() ? U"" : result + U'←') + (left.empty() ? U"" : left + U' ') + name +
           (right.empty() ? U"" : U' ' + right);
}

std::vector<Text> Header::locals() const {
    std::vector<Text> names = names_with_repeats(*this);
    std::set<Text> seen;
    std::erase_if(names, [&seen](const Text& local) { return !seen.insert(local).second; });
    return names;
}

TextView without_comment(TextView line) {
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        quoted = quoted != (line[at] == U'\'');
        if (!quoted && line[at] == U'⍝') return line.substr(0, at);
    }
    return line;
}

}  // namespace interp
