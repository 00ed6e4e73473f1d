// Scans names, labels and headers, and defines CDC's spelling of them.
#include "interp/workspace/header.hpp"

#include <algorithm>
#include <set>

#include "terminal/characters/atomic_vector.hpp"

namespace interp {

using characters::trim;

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
    const std::vector<Text> words = spelling.words_of_call(text, header);
    if (words.empty() || words.size() > 3) return std::nullopt;
    if (words.size() == 3) header.left = words.front();
    // The name is the first word of F or F B, and the second of A F B.
    header.name = words[words.size() / 3];
    if (words.size() > 1) header.right = words.back();
    if (is_distinguished(header.result) || std::ranges::any_of(words, is_distinguished)) return std::nullopt;

    std::vector<Text> names = header.written_locals();
    names.push_back(header.name);
    if (spelling.repeats_a_name(header) ||
        !std::ranges::all_of(names, [&spelling](const Text& name) { return is_name(name, spelling); }))
        return std::nullopt;
    return header;
}

Text Header::model() const {
    return (result.empty() ? U"" : result + U'←') + (left.empty() ? U"" : left + U' ') + name +
           (right.empty() ? U"" : U' ' + right);
}

std::vector<Text> Header::written_locals() const {
    std::vector<Text> names;
    for (const Text* named : {&result, &left, &left_operand, &right_operand, &right})
        if (!named->empty()) names.push_back(*named);
    names.insert(names.end(), others.begin(), others.end());
    return names;
}

std::vector<Text> Header::locals() const {
    std::vector<Text> names = written_locals();
    std::set<Text> seen;
    std::erase_if(names, [&seen](const Text& local) { return !seen.insert(local).second; });
    return names;
}

std::size_t find_unquoted(TextView line, TextView wanted) {
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        quoted = quoted != (line[at] == U'\'');
        if (!quoted && wanted.find(line[at]) != TextView::npos) return at;
    }
    return TextView::npos;
}

TextView without_comment(TextView line) { return line.substr(0, find_unquoted(line, U"⍝")); }

}  // namespace interp
