// Follows a student from job to job, and blacks out passwords.
#include "nos/classroom/watching.hpp"

#include <algorithm>
#include <utility>

#include "interp/runtime/paper/printer.hpp"
#include "nos/classroom/live_class.hpp"

namespace nos::classroom {
namespace {

/// It is always as long, so that it does not give away the length.
constexpr TextView blot = U"████";

bool in_word(char32_t c) { return characters::is_capital(characters::capital(c)) || characters::is_digit(c); }

/// Blacks out the word that follows a place, if it passes the test.
template <class Test>
void black_out_word(Text& line, std::size_t after, Test test) {
    const std::size_t first = std::min(line.find_first_not_of(U' ', after), line.size());
    std::size_t end = first;
    while (end < line.size() && in_word(line[end])) ++end;
    if (end > first && test(first > after, characters::trim_left(TextView(line).substr(end))))
        line.replace(first, end - first, blot);
}

bool has_command(TextView text) {
    for (std::size_t at = text.find(U')'); at != TextView::npos; at = text.find(U')', at + 1))
        if (const TextView rest = characters::trim_left(text.substr(at + 1));
            !rest.empty() && in_word(rest.front()))
            return true;
    return false;
}

/// The least ⎕PW. A shorter line has not been folded.
constexpr std::size_t shortest_folded = 30;

/// Where the parameters begin, if the line has a control card that takes a log-in's password.
std::size_t after_log_in_card(const Text& line) {
    const Text text = characters::capitals(line);
    for (const TextView card : {U"PASSWOR", U"ACCOUNT", U"USER", U"HELLO", U"LOGIN"}) {
        for (std::size_t at = text.find(card); at != Text::npos; at = text.find(card, at + 1)) {
            const TextView before = characters::trim(TextView(text).substr(0, at));
            const TextView rest = TextView(text).substr(at + card.size());
            if (rest.size() < 2) continue;
            // These are also words of prose. The password is the first parameter of PASSWOR, and a later one
            // of the rest.
            const bool begins_line = before.empty() || before == U")";
            const bool has_parameters =
                rest[0] == U',' || rest[0] == U'(' || (begins_line && rest[0] == U' ');
            const bool has_more = rest.find(U',', 1) != TextView::npos || text.size() >= shortest_folded;
            if (card == U"PASSWOR" ? begins_line || !in_word(rest[0])
                                   : has_parameters && in_word(rest[1]) && has_more)
                return at + card.size() + 1;
        }
    }
    return Text::npos;
}

/// As in 10:30.
bool is_time(TextView line, std::size_t colon) {
    const auto is_number = [line](std::size_t first, std::size_t end) {
        return first < end && end <= line.size() &&
               std::ranges::all_of(line.substr(first, end - first), characters::is_digit);
    };
    std::size_t first = colon;
    while (first > 0 && in_word(line[first - 1])) --first;
    return is_number(first, colon) && is_number(colon + 1, colon + 3) &&
           (colon + 3 == line.size() || !in_word(line[colon + 3]));
}

}  // namespace

Text without_passwords(Text line) {
    if (const std::size_t parameters = after_log_in_card(line); parameters != Text::npos)
        line.replace(parameters, Text::npos, blot);
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const TextView before = TextView(line).substr(0, at);
        quoted = quoted != (line[at] == U'\'');
        const bool sure = line[at] == U':' ? has_command(before)
                                           : line[at] == U'=' && at >= 2 &&
                                                 characters::capitals(before.substr(at - 2)) == U"PW";
        // In quotes, a colon and a blank are more often prose.
        if (sure || (quoted && line[at] == U':' && !is_time(line, at)))
            black_out_word(line, at + 1, [sure](bool spaced, TextView rest) {
                return sure || !spaced || rest.starts_with(U'\'') || rest.starts_with(U'/');
            });
    }
    return line;
}

std::vector<Text> without_passwords(std::vector<Text> lines) {
    bool may_go_on = false;
    for (Text& line : lines) {
        // A folded line goes on after an indent.
        const bool continues = may_go_on && line.starts_with(interp::Printer::indent);
        const Text capitals = characters::capitals(line);
        line = without_passwords(std::move(line));
        may_go_on =
            capitals.size() >= shortest_folded && ((line.ends_with(blot) && !has_command(line)) ||
                                                   capitals.ends_with(U"PW=") || capitals.ends_with(U"PW"));
        if (const std::size_t first = line.find_first_not_of(U' '); continues && first != Text::npos)
            line.replace(first, line.find(U' ', first) - first, blot);
    }
    return lines;
}

void Watch::follow(std::shared_ptr<Port> job) {
    if (job == job_) return;
    if (job_) job_->set_watching(false);
    job_ = std::move(job);
    if (job_) job_->set_watching(true);
}

std::vector<Text> Watch::paper() {
    // A job that is held has no terminal at which its student could be told.
    const auto is_students = [this](const JobStatus& job) {
        return job.terminal != 0 && job.user == student_ && job.state != JobState::held;
    };
    follow(foremost(system_.switchboard().ports(is_students)));
    if (!job_) return {};
    std::vector<Text> lines = job_->observation().paper();
    // Someone else may have logged in at that terminal meanwhile.
    if (!is_students(job_->status())) return {};
    return without_passwords(std::move(lines));
}

}  // namespace nos::classroom
