// Each of GNU APL's notations, and the APL2 that stands for it.
#include "interp/source/gnu_extensions.hpp"

#include "interp/source/braces.hpp"
#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

using characters::trim;

/// A constant that is a vector even if it has one character.
Text vector_constant(TextView text) {
    return text.size() == 1 ? U"(," + in_quotes(text) + U')' : in_quotes(text);
}

/// The characters of a string that is written between double quotes.
Text without_escapes(TextView string) {
    Text text;
    for (std::size_t at = 0; at < string.size(); ++at) {
        const bool escaped = string[at] == U'\\' && at + 1 < string.size();
        const char32_t c = escaped ? unescaped(string[++at]) : string[at];
        // Text holds a control character as its picture.
        text += c < U' ' ? characters::glyph(static_cast<characters::Position>(c)) : c;
    }
    return text;
}

/// The length of the constant that `text` begins with, or 0 if it is not closed.
std::size_t constant_length(TextView text) {
    for (std::size_t at = 1; at < text.size(); ++at) {
        if (text[at] == text.front()) return at + 1;
        if (text.front() == U'"' && text[at] == U'\\') ++at;
    }
    return 0;
}

Text without_double_quotes(TextView line) {
    Text text;
    for (;;) {
        const std::size_t at = line.find_first_of(U"'\"⍝");
        const std::size_t length =
            at == TextView::npos || line[at] == U'⍝' ? 0 : constant_length(line.substr(at));
        if (length == 0) return text.append(line);
        const TextView constant = line.substr(at, length);
        text += line.substr(0, at);
        line.remove_prefix(at + length);
        if (constant.front() == U'\'') {
            text += constant;
            continue;
        }
        // Two constants that touched would be read as one.
        text += (text.ends_with(U'\'') ? U" " : U"") +
                vector_constant(without_escapes(constant.substr(1, length - 2)));
        if (text.ends_with(U'\'') && line.starts_with(U'\'')) text += U' ';
    }
}

/// In APL2 a name cannot begin with an underscore.
Text with_plain_names(TextView line, const Spelling& spelling) {
    const Text code = code_of(line);
    Text text;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool begins =
            at < code.size() && code[at] == U'_' && (at == 0 || !spelling.continues_name(code[at - 1]));
        text.append(begins && !line.starts_with(U')') ? U"∆" : U"") += line[at];
    }
    return text;
}

/// An older dump fills a long item P of a nested array by P←⊂9⍴0, and then (⊃P)[⍳9]←…. The GNU APL that wrote
/// it took that ⊂ and ⊃ for nothing, where APL2 would nest the item more deeply.
void mend_filling_of_item(Text& statement) {
    constexpr TextView item = U"((⎕IO+";
    const std::size_t start = statement.find(item);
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

/// Joins the string that opens at the end of `first`, if a later line closes it. Returns the last line of it.
std::size_t join_string(std::vector<Text>& lines, std::size_t first) {
    constexpr std::size_t mark_length = 3;
    const Text opening(characters::trim_right(lines[first]));
    const bool escapes = opening.ends_with(U"\"\"\"");
    if (!escapes && !opening.ends_with(U"«««")) return first;
    const Text before = opening.substr(0, opening.size() - mark_length);
    if (quoting_of(before + U' ').back() != ' ') return first;
    std::size_t last = first + 1;
    while (last < lines.size() && !trim(lines[last]).starts_with(escapes ? U"\"\"\"" : U"»»»")) ++last;
    if (last == lines.size()) return last;

    Text items;
    for (std::size_t i = first + 1; i < last; ++i) {
        const Text line = std::exchange(lines[i], {});
        items += (items.empty() ? U"" : U" ") + vector_constant(escapes ? without_escapes(line) : line);
    }
    const std::size_t count = last - first - 1;
    const Text after(trim(std::exchange(lines[last], {})).substr(mark_length));
    lines[first] = before + (count == 0 ? U"(0⍴⊂''" : count == 1 ? U"(,⊂" : U"(") + items + U')' + after;
    return last;
}

}  // namespace

std::vector<Text> with_plain_layout(std::vector<Text> lines) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const std::size_t comment = code_of(lines[i]).find(U'#'); comment != Text::npos)
            lines[i][comment] = U'⍝';
        drop_signs_of_exponents(lines[i]);
        i = join_string(lines, i);
        // GNU APL reads no further, so a script may end with its own manual.
        if (const Text word = i < lines.size() ? characters::capitals(trim(code_of(lines[i]))) : Text();
            word == U"]NEXTFILE" || word == U")OFF")
            lines.resize(i + 1);
    }
    return lines;
}

void rewrite_gnu_extensions(Program& program, Findings& findings) {
    for (Piece& piece : program.pieces) {
        if (!piece.is_foreign_text()) continue;
        if (piece.source == Source::gnu_script && !piece.is_function)
            mend_filling_of_item(piece.lines.front().text);
        for (SourceLine& line : piece.lines) {
            if (Text text = without_double_quotes(line.text);
                std::exchange(line.text, text) != text && piece.is_function)
                findings.note(line.number, "a string in double quotes is rewritten in single quotes");
            if (Text text = with_plain_names(line.text, program.dialect.spelling());
                std::exchange(line.text, text) != text)
                findings.note(line.number,
                              "a name that begins with _ is given a ∆ before that, except in quotes");
        }
    }
    define_functions_in_braces(program, findings);
}

}  // namespace interp::source
