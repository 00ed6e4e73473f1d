// Scans a line for its quotes, single or double, and its comment.
#include "interp/source/quoting.hpp"

#include "terminal/characters/atomic_vector.hpp"

namespace interp::source {

std::string quoting_of(TextView line) {
    std::string quoting;
    char32_t open = 0;
    bool escaped = false;
    for (const char32_t c : line) {
        if (open == 0 && c == U'⍝') break;
        const bool boundary = open == 0 ? c == U'\'' || c == U'"' : c == open && !escaped;
        escaped = open == U'"' && c == U'\\' && !escaped;
        quoting += open != 0 || boundary ? 'q' : ' ';
        if (boundary) open = open == 0 ? c : 0;
    }
    quoting.resize(line.size(), 'c');
    return quoting;
}

Text code_of(TextView line) {
    const std::string quoting = quoting_of(line);
    Text code(line.substr(0, quoting.find('c')));
    for (std::size_t at = 0; at < code.size(); ++at)
        if (quoting[at] == 'q') code[at] = U'\'';
    return code;
}

std::vector<Text> statements_in(TextView line) {
    const std::string quoting = quoting_of(line);
    std::vector<Text> parts(1);
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == U'⋄' && quoting[at] == ' ')
            parts.emplace_back();
        else
            parts.back() += line[at];
    }
    return parts;
}

Text in_quotes(TextView text) {
    Text constant(1, U'\'');
    for (const char32_t c : text) constant.append(c == U'\'' ? 2 : 1, c);
    return constant + U'\'';
}

std::vector<TextView> names_in(TextView line, bool (*in_name)(char32_t)) {
    const Text code = code_of(line);
    std::vector<TextView> names;
    for (std::size_t at = 0, end = 0; at < code.size(); at = std::max(end, at + 1)) {
        // The E of 1.E3 is part of the number.
        const bool is_number = characters::is_digit(code[at]);
        for (end = at; end < code.size() && (in_name(code[end]) || (is_number && code[end] == U'.'));) ++end;
        const bool reserved = at > 0 && (code[at - 1] == U'⎕' || (at == 1 && code.front() == U')'));
        if (end > at && !is_number && !reserved) names.push_back(line.substr(at, end - at));
    }
    return names;
}

char32_t pictured(char32_t c) {
    return c < U' ' || c == 0x7F ? characters::glyph(static_cast<characters::Position>(c)) : c;
}

Text command_of(TextView statement) {
    if (!statement.starts_with(U')')) return {};
    const TextView rest = characters::trim_left(statement.substr(1));
    return U')' + characters::capitals(rest.substr(0, rest.find(U' ')));
}

}  // namespace interp::source
