// Parses a context editing request, and finds its phrase in a line.
#include "interp/runtime/editor/context_editing.hpp"

#include <algorithm>
#include <cstdlib>

#include "interp/workspace/header.hpp"

namespace interp {
namespace {

TextView next_part(TextView& rest, char32_t delimiter) {
    const TextView part = rest.substr(0, rest.find(delimiter));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    return part;
}

/// False if the options are malformed. The count is an APL number, such as 1E10.
bool read_options(TextView options, Substitution& substitution) {
    std::string number;
    for (const char32_t c : options) {
        // A blank ends the count, so that a second number is refused and not joined to it.
        if (!number.empty() && !characters::is_digit(c) && c != U'E') number += ' ';
        if (c == U'?')
            substitution.interactive = true;
        else if (c == U'V')
            substitution.whole_names = true;
        else if (characters::is_digit(c) || (c == U'E' && !number.empty()))
            number += static_cast<char>(c);
        else if (c != U' ')
            return false;
    }
    if (number.empty()) return true;
    number.erase(number.find_last_not_of(' ') + 1);
    char* end = nullptr;
    substitution.count = static_cast<std::size_t>(std::min(std::strtod(number.c_str(), &end), 1e15));
    return *end == '\0' && substitution.count != 0;
}

bool joins_a_name(char32_t c, const Spelling& spelling) { return c == U'.' || spelling.continues_name(c); }

}  // namespace

std::optional<Substitution> Substitution::parse(TextView request, const Spelling& spelling) {
    if (request.empty()) return std::nullopt;
    const char32_t delimiter = request.front();
    request.remove_prefix(1);
    Substitution substitution{.spelling = &spelling};
    substitution.old_phrase = next_part(request, delimiter);
    substitution.new_phrase = next_part(request, delimiter);
    if (!read_options(next_part(request, delimiter), substitution) || !request.empty()) return std::nullopt;
    return substitution;
}

std::optional<std::size_t> Substitution::find(TextView line, std::size_t from) const {
    if (old_phrase.empty()) return from == 0 ? std::optional(line.size()) : std::nullopt;
    for (std::size_t at = line.find(old_phrase, from); at != TextView::npos;
         at = line.find(old_phrase, at + 1)) {
        const std::size_t end = at + old_phrase.size();
        const bool embedded = (at > 0 && joins_a_name(line[at - 1], *spelling)) ||
                              (end < line.size() && joins_a_name(line[end], *spelling));
        if (!whole_names || !embedded) return at;
    }
    return std::nullopt;
}

}  // namespace interp
