// Finds the word before the cursor, and the names that begin with it.
#include "interp/help/completion.hpp"

#include "interp/help/slips.hpp"

namespace interp::help {

std::vector<Text> completions(Workspace& workspace, TextView before, std::size_t& begun) {
    const Dialect& dialect = workspace.dialect();
    const Text line = without_text(dialect.character_set().typed(before));
    if (workspace.sealed() || line.size() != before.size()) return {};
    std::size_t first = line.size();
    while (first > 0 && dialect.spelling().continues_name(line[first - 1])) --first;
    const TextView lead = TextView(line).substr(0, first);
    const Text command = characters::capitals(characters::trim_left(lead));
    const bool of_system = lead.ends_with(U'⎕') || command == U")" || command == U")HELP )";
    const Text word = of_system ? characters::capitals(line.substr(first - 1)) : line.substr(first);
    begun = word.size();

    std::vector<Text> words;
    if (of_system) words = dialect.vocabulary();
    // These include the locals of a function that is halted or is asking, so a locked one keeps them all
    // back.
    const bool hidden =
        !workspace.state_indicator().at_rest() && workspace.state_indicator().inherits(Property::hidden);
    for (const auto& [name, symbol] : workspace.symbols())
        if (!hidden && !word.empty() && symbol.in_use() && symbol.system == nullptr) words.push_back(name);
    std::erase_if(words, [&word](const Text& name) { return !name.starts_with(word); });
    std::ranges::sort(words);
    return words;
}

}  // namespace interp::help
