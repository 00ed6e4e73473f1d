// Each of GNU APL's notations, and the APL2 that stands for it.
#include "interp/source/gnu_extensions.hpp"

#include "interp/source/braces.hpp"
#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

using characters::trim;

/// An expression for a vector of these characters. A control character is written by ⎕UCS, since in quotes it
/// would break the line when that went to another system.
Text vector_constant(TextView text) {
    const auto is_control = [](char32_t c) { return c < U' '; };
    if (text.size() != 1 && std::ranges::none_of(text, is_control)) return in_quotes(text);
    Text parts;
    while (!text.empty()) {
        const auto plain = static_cast<std::size_t>(std::ranges::find_if(text, is_control) - text.begin());
        parts += U',' + (plain > 0 ? in_quotes(text.substr(0, plain))
                                   : U"(⎕UCS " + characters::from_ascii(std::to_string(text.front())) + U')');
        text.remove_prefix(std::max<std::size_t>(plain, 1));
    }
    return U'(' + parts + U')';
}

/// The characters of a string that is written between double quotes.
Text without_escapes(TextView string) {
    Text text;
    for (std::size_t at = 0; at < string.size(); ++at)
        text += string[at] == U'\\' && at + 1 < string.size() ? unescaped(string[++at]) : string[at];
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

/// In APL2 a name cannot begin with an underscore, so each such is given deltas: as many as keep them all
/// apart from the other names.
void respell_names(Program& program, Findings& findings) {
    const auto in_name = program.dialect.spelling().continues_name;
    std::size_t deltas = 1;
    for (const Text& name : program.names(in_name))
        if (const std::size_t had = name.find_first_not_of(U'∆'); had != Text::npos && name[had] == U'_')
            deltas = std::max(deltas, had + 1);
    constexpr std::size_t most_deltas = 9;
    if (deltas > most_deltas) return;
    const Text prefix(deltas, U'∆');
    for (Piece& piece : program.pieces) {
        if (!piece.is_foreign_text()) continue;
        for (SourceLine& line : piece.lines) {
            Text text;
            std::size_t done = 0;
            for (const TextView name : names_in(line.text, in_name)) {
                if (name.front() != U'_') continue;
                const auto at = static_cast<std::size_t>(name.data() - line.text.data());
                text.append(line.text, done, at - done) += prefix;
                done = at;
            }
            if (text.empty()) continue;
            findings.note(line.number, "a name that begins with _ is given " + to_utf8(prefix) +
                                           " before that, except in quotes");
            line.text.replace(0, done, text);
        }
    }
}

/// Whether a line has an integer that a double may not hold exactly, as one of GNU APL's 64 bits can.
bool has_long_integer(TextView line) {
    constexpr TextView largest_exact = U"9007199254740992";
    constexpr TextView digits = U"0123456789";
    const Text code = code_of(line);
    for (std::size_t at = 0, end = 0; (at = code.find_first_of(digits, end)) != Text::npos;) {
        end = std::min(code.find_first_not_of(digits, at), code.size());
        const TextView number = TextView(code).substr(at, end - at);
        const bool whole = (at == 0 || code[at - 1] != U'.') && code[end] != U'.' && code[end] != U'E';
        if (whole && std::pair(number.size(), number) > std::pair(largest_exact.size(), largest_exact))
            return true;
    }
    return false;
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
        // GNU APL reads no further, so a script may end with its own manual.
        if (i < lines.size() && characters::capitals(trim(code_of(lines[i]))) == U"]NEXTFILE")
            lines.resize(i + 1);
    }
    return lines;
}

void rewrite_gnu_extensions(Program& program, Findings& findings) {
    for (Piece& piece : program.pieces) {
        if (piece.source == Source::exported) continue;
        for (SourceLine& line : piece.lines) {
            // A random link that is too large has a note of its own.
            if (has_long_integer(line.text) && line.text.find(U"⎕RL") == Text::npos)
                findings.note(line.number, "an integer above 2*53 is rounded to about 16 digits");
            if (!piece.is_foreign_text()) continue;
            Text text = without_double_quotes(line.text);
            if (text != line.text && piece.is_function)
                findings.note(line.number, "a string in double quotes is rewritten in single quotes");
            line.text = std::move(text);
        }
    }
    respell_names(program, findings);
    define_functions_in_braces(program, findings);
}

}  // namespace interp::source
