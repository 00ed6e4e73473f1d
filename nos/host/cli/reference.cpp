// `nosapl reference`: all the help text, as Markdown. docs/reference.md is its output.
#include <algorithm>
#include <iostream>
#include <utility>

#include "nos/apl/help_text.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "terminal/screen/keyboard.hpp"

namespace nos::cli {
namespace {

using characters::Text;
using interp::help::Passage;
using interp::help::Topic;

constexpr std::string_view introduction = R"(# Reference

Every symbol, system name, command, editor request, file function and error, in all three dialects. In APL, `)HELP`
prints the same topics: try `)HELP ⍴` or `)HELP SORT`. A topic that names no dialect is true of all three.

This page is the output of `nosapl reference`. Its text is in `config/help/`.
)";

Text joined(const std::vector<Text>& items, const Text& mark) {
    Text list;
    for (const Text& item : items)
        list.append(list.empty() ? U"" : U", ").append(mark).append(item).append(mark);
    return list;
}

Text heading_of(const Topic& topic) {
    Text heading = U"\n### `" + topic.name() + U"` " + topic.title +
                   (topic.dialects.empty() ? Text() : U" (" + joined(topic.dialects, {}) + U')') + U'\n';
    const auto keys = terminal::symbol_keys();
    const auto key = std::ranges::find(keys, topic.name().front(), &terminal::SymbolKey::symbol);
    if (key != keys.end() && key->symbol >= 0x80)
        heading +=
            Text(U"\nKey for `") + key->symbol + U"`: `` `" + static_cast<char32_t>(key->key) + U" ``\n";
    return heading;
}

Text markdown_of(const Topic& topic) {
    Text text = heading_of(topic);
    const Passage* last = nullptr;
    for (const Passage& passage : topic.body) {
        const bool in_example = last != nullptr && !last->is_prose();
        const bool item = passage.kind == Passage::Kind::list_item;
        if (passage.is_prose() == in_example) text += in_example ? U"```\n" : U"\n```text\n";
        if (passage.is_prose() && (!item || last == nullptr || last->kind != passage.kind)) text += U'\n';
        text += (item ? U"- " : U"") + Text(characters::trim_right(passage.prompt + passage.text)) + U'\n';
        last = &passage;
    }
    if (last != nullptr && !last->is_prose()) text += U"```\n";
    return topic.see.empty() ? text : text + U"\nSee also " + joined(topic.see, U"`") + U".\n";
}

}  // namespace

void print_reference() {
    std::cout << introduction;
    Text part;
    for (const Topic& topic : help_topics().all()) {
        if (topic.part != std::exchange(part, topic.part))
            std::cout << "\n## " << characters::to_utf8(part) << '\n';
        std::cout << characters::to_utf8(markdown_of(topic));
    }
}

}  // namespace nos::cli
