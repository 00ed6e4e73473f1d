// Mnemonics, overstrikes, control characters and look-alikes, in that order.
#include "interp/source/line_characters.hpp"

#include "terminal/characters/look_alikes.hpp"
#include "terminal/characters/overstrikes.hpp"

namespace interp::source {
namespace {

/// The character of the mnemonic, such as $IO for ⍳, that begins at this place, if one does.
std::optional<char32_t> mnemonic_at(TextView line, std::size_t at) {
    if (line[at] != U'$' || at + 2 >= line.size()) return std::nullopt;
    return characters::cdc_set().from_mnemonic(characters::capitals(to_utf8(line.substr(at + 1, 2))));
}

/// A dollar sign outside quotes and comments can only be a mnemonic. If there is one, the whole text uses
/// them.
bool has_mnemonics(const std::vector<Text>& lines) {
    return std::ranges::any_of(lines, [](const Text& line) {
        const std::string quoting = quoting_of(line);
        for (std::size_t at = 0; at < line.size(); ++at)
            if (quoting[at] == ' ' && !line.starts_with(U'#') && mnemonic_at(line, at)) return true;
        return false;
    });
}

/// Only the mnemonics are replaced, so that the case of names can still be checked.
Text without_mnemonics(TextView line) {
    Text text;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const std::optional<char32_t> meant = mnemonic_at(line, at);
        text += meant.value_or(line[at]);
        if (meant) at += 2;
    }
    return text;
}

/// A log from a printing terminal has ⌽ as ○, backspace, |. In quotes that is left as three characters.
Text without_overstrikes(TextView line) {
    Text text;
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool struck = !quoted && at + 2 < line.size() && line[at + 1] == U'\b';
        const char32_t whole = struck ? characters::overstruck(Text{characters::capital(line[at]),
                                                                    characters::capital(line[at + 2])})
                                      : characters::bad_character;
        text += whole == characters::bad_character ? line[at] : whole;
        if (whole != characters::bad_character) at += 2;
        quoted = quoted != (text.back() == U'\'');
    }
    return text;
}

/// A tab or a form feed is a blank, except in quotes.
Text without_controls(Text line) {
    const std::string quoting = quoting_of(line);
    for (std::size_t at = 0; at < line.size(); ++at)
        line[at] = quoting[at] == 'q' ? pictured(line[at]) : line[at] == U'\f' ? U' ' : line[at];
    return line;
}

}  // namespace

std::vector<Text> with_apl_characters(std::vector<Text> lines, Source source, const Dialect& dialect) {
    const bool spelt = source == Source::typed && has_mnemonics(lines);
    for (Text& line : lines) {
        if (spelt) line = without_mnemonics(line);
        if (source != Source::exported || line.starts_with(U'\t'))
            line = characters::fold_statement(without_controls(without_overstrikes(line)),
                                              dialect.character_set());
        line = Text(characters::trim(line));
    }
    return lines;
}

}  // namespace interp::source
