// The counting of a job's lines and errors, and the bounded copy of its paper.
#include "nos/timesharing/observation.hpp"

#include <utility>

#include "terminal/characters/text_file.hpp"

namespace nos {

void Observation::begin(Seconds now) {
    const std::lock_guard lock(mutex_);
    activity_ = {.question = Question::command, .changed_at = now};
    paper_.clear();
    overrun_ = false;
}

void Observation::fail(std::string message, Seconds now) {
    activity_.failed |= 1U;
    activity_.last_error = std::move(message);
    activity_.error_at = now;
}

void Observation::asked(Question question, std::optional<interp::Standing> apl, Seconds now) {
    constexpr std::size_t longest_error = 100;
    const std::lock_guard lock(mutex_);
    if (apl && apl->failures > (activity_.apl ? activity_.apl->failures : 0))
        fail(characters::to_utf8(apl->last_failure.substr(0, longest_error)), now);
    activity_.question = question;
    activity_.apl = std::move(apl);
    activity_.changed_at = now;
}

void Observation::answered(Seconds now) {
    const std::lock_guard lock(mutex_);
    activity_.question.reset();
    ++activity_.lines;
    activity_.failed = static_cast<std::uint8_t>(activity_.failed << 1U);
    activity_.changed_at = now;
}

void Observation::refused(std::string message, Seconds now) {
    const std::lock_guard lock(mutex_);
    fail(std::move(message), now);
}

// Only whole lines are let go, since half a line could hold a password without what marks it as one.
void Observation::print(TextView text) {
    constexpr std::size_t kept = 3000;
    const std::lock_guard lock(mutex_);
    if (text.size() > 2 * kept) {
        text.remove_prefix(text.size() - kept);
        paper_.clear();
        overrun_ = true;
    }
    if (overrun_) {
        const std::size_t end = text.find(U'\n');
        if (end == TextView::npos) return;
        text.remove_prefix(end);
        overrun_ = false;
    }
    for (const char32_t c : text) characters::append_utf8(paper_, c);
    if (paper_.size() <= 2 * kept) return;
    const std::size_t end = paper_.find('\n', paper_.size() - kept);
    overrun_ = end == std::string::npos;
    paper_.erase(0, overrun_ ? end : end + 1);
}

Activity Observation::activity() const {
    const std::lock_guard lock(mutex_);
    return activity_;
}

std::uint64_t Observation::lines() const {
    const std::lock_guard lock(mutex_);
    return activity_.lines;
}

std::vector<Text> Observation::paper() const {
    const std::lock_guard lock(mutex_);
    return characters::lines_of(characters::from_utf8(paper_).value_or(Text()));
}

}  // namespace nos
