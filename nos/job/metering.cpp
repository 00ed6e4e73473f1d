// Measures a job's processor time and SRUs, and enforces its limits on them (section 13).
#include <fmt/core.h>

#include "nos/job/job.hpp"

namespace nos {

void Job::start_metering() {
    metered_at_ = site_.clock().elapsed();
    thread_seconds_ = thread_seconds();
    if (origin_ == Origin::local) return;
    const auto allowed_time = static_cast<double>(user_.limits.time);
    const double first_limit =
        origin_ == Origin::batch ? allowed_time : site_.settings().first_time_limit.count();
    time_ = Allowance(usage_.processor_seconds, first_limit, allowed_time);
    // The charge for starting counts against the first log-in's allowance.
    srus_ = Allowance(usage_.srus - accounts::srus_to_start, Allowance::unlimited,
                      static_cast<double>(user_.limits.srus));
}

accounts::Usage Job::usage() {
    const Seconds now = site_.clock().elapsed();
    const double thread_now = thread_seconds();
    const double computed = thread_now - std::exchange(thread_seconds_, thread_now);
    const auto moved =
        static_cast<double>(catalog_.prus_moved() - std::exchange(prus_metered_, catalog_.prus_moved()));
    const std::size_t field_length = step_ ? step_->field_length() : 0;
    usage_ = usage_ + accounts::Usage{(now - std::exchange(metered_at_, now)).count(), computed,
                                      accounts::srus_for(computed, moved, field_length)};
    return usage_;
}

accounts::Usage Job::take_unbilled() {
    const accounts::Usage total = usage();
    return total - std::exchange(billed_, total);
}

std::vector<std::string> Job::log_off_lines() {
    return {fmt::format("{:<10}LOG OFF  {}", user_.name, nos_time(site_.clock().time())),
            fmt::format("{:<10}SRU {:10.3f} UNTS.", user_.name, usage().srus)};
}

void Job::enforce_limits() {
    if (time_.exceeded(usage().processor_seconds))
        ask_for_more(time_, &accounts::Usage::processor_seconds, 'T', "TIME LIMIT");
    if (srus_.exceeded(usage_.srus)) ask_for_more(srus_, &accounts::Usage::srus, 'S', "SRU LIMIT");
    if (step_allowance_.exceeded(usage_.srus))
        ask_for_more(step_allowance_, &accounts::Usage::srus, 'S', "SRU LIMIT");
}

// Any reply but T,n or S,n ends the command. Someone whose whole allowance is gone is asked again, and
// so has the chance to hang up and RECOVER, which brings a new one.
void Job::ask_for_more(Allowance& allowance, double accounts::Usage::* resource, char letter,
                       const std::string& name) {
    constexpr double bare_reply_amount = 64;
    if (!terminal_.interactive()) throw StepEnded(name);
    terminal_.discard_type_ahead();
    terminal_.write(U"\n");
    while (allowance.exceeded(usage().*resource)) {
        terminal_.print_line('*' + name + '*');
        const std::optional<Input> reply = terminal_.read_unless_recovered({.question = Question::limit});
        // Someone who is trying to stop a loop must not lose the workspace by it.
        if (!reply || reply->kind == Input::Kind::interrupt) continue;
        std::string text = characters::capitals(characters::to_utf8(characters::trim(reply->text)));
        if (text.ends_with('.')) text.pop_back();
        const bool bare = text == std::string(1, letter);
        const auto amount = text.starts_with(std::string{letter, ','})
                                ? accounts::parse_number(text.substr(2), letter == 'T' ? 8 : 10)
                                : std::nullopt;
        if (!bare && !amount) throw StepEnded(name);
        allowance.extend(usage().*resource, amount ? static_cast<double>(*amount) : bare_reply_amount);
        if (allowance.left(usage_.*resource) > 0) return;
        terminal_.print_line(fmt::format("{}L NOT VALIDATED. HANG UP, LOG IN AND RECOVER TO GO ON.", letter));
    }
}

}  // namespace nos
