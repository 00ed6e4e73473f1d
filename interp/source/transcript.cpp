// Follows a transcript from prompt to prompt.
#include "interp/source/transcript.hpp"

#include "interp/source/quoting.hpp"
#include "interp/source/recognition.hpp"
#include "interp/workspace/editing_rules.hpp"

namespace interp::source {
namespace {

using characters::trim;

constexpr std::size_t prompt_width = 6;

/// How many lines from `at` report an error: the message, the statement, and the pointer under it.
std::size_t length_of_report(const std::vector<Text>& lines, std::size_t at) {
    constexpr std::size_t length = 3;
    if (at + length > lines.size() || lines[at].starts_with(U' ') || lines[at].empty()) return 0;
    const TextView pointer = trim(lines[at + 2]);
    return !pointer.empty() && pointer.find_first_not_of(U"^∧/ ") == TextView::npos &&
                   lines[at + 2].starts_with(U' ')
               ? length
               : 0;
}

}  // namespace

std::vector<std::size_t> remove_replies(std::vector<Text>& lines) {
    std::vector<std::size_t> replies;
    std::optional<std::size_t> statement;
    bool defining = false;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const TextView line = trim(lines[i]);
        if (is_remark(line)) continue;
        if (const std::size_t length = statement ? length_of_report(lines, i) : 0; length > 0) {
            replies.insert(replies.end(), {*statement, i, i + 1, i + 2});
            i += length - 1;
            continue;
        }
        const Text code = code_of(line);
        const auto dels = std::ranges::count_if(code, is_del);
        if (dels > 0 || defining || line.starts_with(U'[')) {
            defining = defining != (dels % 2 != 0);
            statement.reset();
        } else if (lines[i].find_first_not_of(U' ') == prompt_width) {
            statement = i;
        } else if (code.find(U'←') != Text::npos || line.starts_with(U')')) {
            return {};
        } else if (statement) {
            replies.push_back(i);
        }
    }
    for (const std::size_t reply : replies) lines[reply].clear();
    return replies;
}

}  // namespace interp::source
