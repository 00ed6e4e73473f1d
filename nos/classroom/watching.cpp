// Follows a student from job to job, and blacks out passwords.
#include "nos/classroom/watching.hpp"

#include <algorithm>
#include <utility>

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

}  // namespace

Text without_passwords(Text line) {
    for (const TextView card : {U"PASSWOR", U"USER", U"ACCOUNT", U"HELLO", U"LOGIN"})
        for (const char32_t separator : {U',', U'('})
            if (const std::size_t at = characters::capitals(line).find(Text(card) + separator);
                at != Text::npos && (card.size() > 5 || line.find(U',', at + card.size() + 1) != Text::npos))
                line.replace(at + card.size() + 1, Text::npos, blot);
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const TextView before = TextView(line).substr(0, at);
        quoted = quoted != (line[at] == U'\'');
        const bool sure = line[at] == U':' ? has_command(before)
                                           : line[at] == U'=' && at >= 2 &&
                                                 characters::capitals(before.substr(at - 2)) == U"PW";
        // In quotes, a colon and a blank are more often prose.
        if (sure || (quoted && line[at] == U':'))
            black_out_word(line, at + 1, [sure](bool spaced, TextView rest) {
                return sure || !spaced || rest.starts_with(U'\'') || rest.starts_with(U'/');
            });
    }
    return line;
}

void Watch::follow(std::shared_ptr<Port> job) {
    if (job == job_) return;
    if (job_) job_->set_watching(false);
    job_ = std::move(job);
    if (job_) job_->set_watching(true);
}

std::vector<Text> Watch::paper() {
    const auto is_students = [this](const JobStatus& job) {
        return job.terminal != 0 && job.user == student_;
    };
    follow(foremost(system_.switchboard().ports(is_students)));
    if (!job_) return {};
    std::vector<Text> lines = job_->observation().paper();
    // Someone else may have logged in at that terminal meanwhile.
    if (!is_students(job_->status())) return {};
    for (Text& line : lines) line = without_passwords(std::move(line));
    return lines;
}

}  // namespace nos::classroom
