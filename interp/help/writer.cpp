// The wrapping of prose, and the layout of a topic.
#include "interp/help/writer.hpp"

#include <algorithm>

#include "interp/base/attention.hpp"

namespace interp::help {
namespace {

/// The words of prose, without its backticks. A piece of APL is kept whole if it is no longer than `width`.
std::vector<Text> words_to_print(TextView text, bool small_letters, std::size_t width) {
    std::vector<Text> words(1);
    bool in_code = false;
    bool unbroken = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char32_t c = text[at];
        if (c == U'`') {
            in_code = !in_code;
            unbroken = in_code && text.find(U'`', at + 1) - at + 4 < width;
        } else if (c == U' ' && !unbroken) {
            words.emplace_back();
        } else {
            words.back() += in_code || small_letters ? c : characters::capital(c);
        }
    }
    return words;
}

}  // namespace

Text code(TextView text) {
    Text marked(text);
    std::erase(marked, U'`');
    return U'`' + marked + U'`';
}

Text number(std::int64_t n) {
    return (n < 0 ? U"¯" : U"") + characters::from_ascii(std::to_string(std::abs(n)));
}

std::size_t Writer::width() const {
    // A Teletype's line, and about as much as is easy to read.
    constexpr std::size_t widest = 72;
    return std::min(printer_.width(), widest);
}

void Writer::line(TextView text) {
    attention_.poll();
    printer_.print_line(text);
}

void Writer::prose(TextView text, std::size_t hang) {
    Text row;
    for (const Text& word : words_to_print(text, console_.has_small_letters(), width())) {
        if (row.empty()) {
            row = word;
        } else if (console_.columns(row) + 1 + console_.columns(word) <= width()) {
            row += U' ' + word;
        } else if (!word.empty()) {
            line(row);
            row = Text(hang, U' ') + word;
        }
    }
    line(row);
}

void Writer::topic(const Topic& topic) {
    prose(topic.name() + U"  " + topic.title, 2);
    // A topic of many symbols would be lost under their keys.
    constexpr std::ptrdiff_t most_keys = 3;
    const bool few = std::ranges::count(topic.names, std::size_t{1}, &Text::size) <= most_keys;
    for (const Text& name : topic.names)
        if (const Text keys = console_.keys_for(name.front());
            few && !keys.empty() && (name.size() == 1 || name == topic.name()))
            line(keys);

    bool after_example = false;
    for (const Passage& passage : topic.body) {
        if (passage.kind == Passage::Kind::paragraph || (passage.is_prose() && after_example)) line({});
        after_example = !passage.is_prose();
        if (passage.kind == Passage::Kind::list_item)
            prose(U"- " + passage.text, 2);
        else if (passage.is_prose())
            prose(passage.text);
        else
            line(passage.prompt + passage.text);
    }
    Text others;
    for (const Text& name : topic.see) others += U"  " + (name.size() == 1 ? code(name) : name);
    if (others.empty()) return;
    line({});
    prose(U"See also:" + others.substr(1), 2);
}

void Writer::index(std::span<const Topic* const> topics) {
    for (const Topic* topic : topics) prose(topic->name() + U"  " + topic->title, 2);
}

}  // namespace interp::help
