// Each of GNU APL's notations, and the APL2 that stands for it.
#include "interp/source/gnu_extensions.hpp"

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

/// The lines of a defined function that does what NAME←{...} does; none if the statement is not of that form,
/// or has more in its braces than one expression and its locals.
std::vector<Text> function_in_braces(TextView statement, const Spelling& spelling) {
    const Text code = code_of(statement);
    const TextView name = statement.substr(0, name_length(code, spelling));
    const std::size_t open = code.find(U'{');
    const std::size_t close = code.find_first_of(U"{}⋄:∇", open + 1);
    if (name.empty() || open == Text::npos || close == Text::npos || trim(code.substr(close)) != U"}" ||
        trim(code.substr(name.size(), open - name.size())) != U"←")
        return {};
    // A semicolon outside brackets begins the locals.
    std::size_t end = open + 1;
    for (int depth = 0; end < close && (code[end] != U';' || depth > 0); ++end)
        depth += code[end] == U'[' ? 1 : code[end] == U']' ? -1 : 0;

    constexpr TextView symbols = U"⍺⍵⍶⍹";
    constexpr std::array names{U"⍙L", U"⍙R", U"⍙F", U"⍙G"};
    Text body;
    for (std::size_t at = open + 1; at < end; ++at) {
        const std::size_t symbol = symbols.find(code[at]);
        if (symbol == TextView::npos) {
            body += statement[at];
            continue;
        }
        if (!body.empty() && spelling.continues_name(body.back())) body += U' ';
        body += names.at(symbol);
        if (spelling.continues_name(code[at + 1])) body += U' ';
    }
    const auto has = [&code](TextView any) { return code.find_first_of(any) != Text::npos; };
    const Text called = has(U"⍶⍹") ? U"(⍙F " + Text(name) + (has(U"⍹") ? U" ⍙G)" : U")") : Text(name);
    return {Text(has(U"⍺") ? U"⍙Z←⍙L " : U"⍙Z←") + called + (has(symbols) ? U" ⍙R" : U"") +
                Text(statement.substr(end, close - end)),
            U"⍙Z←" + Text(trim(body))};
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
        i = join_string(lines, i);
    }
    return lines;
}

void rewrite_gnu_extensions(Program& program, Findings& findings) {
    for (Piece& piece : program.pieces) {
        if (piece.source == Source::exported || (piece.source == Source::transfer_file && !piece.is_function))
            continue;
        for (SourceLine& line : piece.lines) {
            const Text before = std::exchange(line.text, without_double_quotes(line.text));
            if (piece.is_function && line.text != before)
                findings.note(line.number, "a string in double quotes is rewritten in single quotes");
        }
        const SourceLine first = piece.lines.front();
        const std::vector<Text> function = piece.lines.size() == 1
                                               ? function_in_braces(first.text, program.dialect.spelling())
                                               : std::vector<Text>();
        if (function.empty()) continue;
        findings.note(first.number, "a function in braces becomes a ∇ function, with ⍙L and ⍙R for ⍺ and ⍵");
        piece.is_function = true;
        piece.lines = {{first.number, function.front()}, {first.number, function.back()}};
    }
}

}  // namespace interp::source
