// Each fault of )DUMP, and its mending.
#include "interp/source/gnu_dump.hpp"

#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

/// An older dump fills a long item P of a nested array by P←⊂9⍴0, and then (⊃P)[⍳9]←…. The GNU APL that wrote
/// it took that ⊂ and ⊃ for nothing, where APL2 would nest the item more deeply.
void mend_filling_of_item(Text& statement) {
    const std::size_t found = statement.find(U"((⎕IO+");
    if (found == Text::npos) return;
    const std::size_t indent = statement.find_first_not_of(U' ');
    statement.erase(0, indent);
    const std::size_t start = found - indent;
    const std::size_t enclose = statement.find(U")←⊂");
    if (start == 0 && enclose != Text::npos && statement.find(U"⍝ prolog ≡") != Text::npos)
        statement.erase(enclose + 2, 1);
    if ((start == 2 && statement.starts_with(U"(⊃")) || (start == 3 && statement.starts_with(U"(,⊃")))
        statement.erase(start - 1, 1);
}

/// A dump writes a large number as 1E+30.
void drop_signs_of_exponents(Text& line) {
    const Text code = code_of(line);
    Text text;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool signs = at > 1 && at + 1 < code.size() && code.compare(at - 1, 2, U"E+") == 0 &&
                           characters::is_digit(code[at - 2]) && characters::is_digit(code[at + 1]);
        const std::size_t before = signs ? code.find_last_not_of(U"0123456789.", at - 2) : 0;
        if (!signs || (before != Text::npos && TextView(U" ←,(⍴¯J").find(code[before]) == TextView::npos))
            text += line[at];
    }
    line = std::move(text);
}

/// A dump puts a short text between double quotes just as it is, even if it has backslashes or double quotes.
/// The lines of its functions, which keep their escapes, are indented.
void requote_text(Text& statement) {
    const std::size_t arrow = statement.find(U'←');
    if (arrow == Text::npos || statement.size() < arrow + 3 || statement[arrow + 1] != U'"' ||
        !statement.ends_with(U'"') ||
        (statement.starts_with(U' ') && !is_dump_temporary(characters::trim_left(statement))))
        return;
    const Text text = statement.substr(arrow + 2, statement.size() - arrow - 3);
    statement.replace(arrow + 1, Text::npos, (text.size() == 1 ? U"," : U"") + in_quotes(text));
}

}  // namespace

std::vector<Text> with_plain_data(std::vector<Text> lines) {
    const bool has_banner = lines.size() > 1 && lines[1].starts_with(U" ⍝⍝⍝⍝");
    for (Text& line : lines) {
        if (has_banner) requote_text(line);
        mend_filling_of_item(line);
        drop_signs_of_exponents(line);
    }
    return lines;
}

}  // namespace interp::source
