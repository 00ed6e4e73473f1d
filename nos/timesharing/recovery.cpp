// The part of `LineTerminal` that takes checkpoints, and holds a job that has lost its line until RECOVER
// brings another (section 13).
#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include "nos/timesharing/line_terminal.hpp"

namespace nos {

void LineTerminal::keep(Job& job, std::int64_t number) {
    job_ = &job;
    job_number_ = number;
    checkpointed_at_ = now();
    port_->observation().begin(now());
    withheld_ = false;
    visiting_ = sideband() != nullptr && sideband()->call().visit;
    if (!visiting_) job.keeper = &keeper_.emplace(recorder_, number, job.user().name);
    port_->update([&](JobStatus& status) {
        status.user = job.user().name;
        status.terminal = job.terminal_number;
        status.recoverable = !visiting_;
        status.token_digest = job.token_digest;
        status.held_by_restart = !link_;
    });
    if (!link_) return system_.switchboard().hold(*port_, site_.settings().held_jobs_per_user);
    port_->observation().answered(now());
    renew_token();
    set_state(JobState::executing);
    computing_.emplace(scheduler_, *port_);
}

void LineTerminal::forget(Job& job) {
    job_ = nullptr;
    computing_.reset();
    port_->observation().begin(now());
    port_->update([](JobStatus& status) {
        status.recoverable = false;
        status.token_digest.clear();
    });
    if (sideband() != nullptr) sideband()->revoke_token();
    job.keeper = nullptr;
    const std::int64_t number = job_number_ != 0 ? std::exchange(job_number_, 0) : recorder_.new_job_number();
    recorder_.record({number, job.user().name}, job.take_unbilled());
    recorder_.flush_job(number);
}

void LineTerminal::checkpoint() {
    // A job that is not waiting for input may have changed since it was last looked at.
    if (job_ == nullptr || visiting_ || (!changed_ && (reading_ || !link_))) return;
    const accounts::Usage used = job_->take_unbilled();
    recorder_.record({job_number_, job_->user().name, job_->terminal_number, job_->checkpoint()}, used);
    changed_ = false;
    checkpointed_at_ = now();
}

void LineTerminal::let_go_of_link() {
    old_tape_ = link_->wire->tape();
    old_state_ = link_->wire->state();
    if (sideband() != nullptr && sideband()->token().empty()) set_token_digest({});
    if (port_->link_waiting())
        say_last("THIS JOB HAS BEEN RECOVERED AT ANOTHER TERMINAL.", Situation::Parting::taken_over);
    disconnect().wire->release();
}

void LineTerminal::wait_for_link() {
    const bool was_connected = link_.has_value();
    if (link_) let_go_of_link();
    if (was_connected && job_->step() != nullptr) job_->step()->line_lost();
    checkpoint();

    if (was_connected && !port_->link_waiting()) {
        spdlog::info("terminal {}: the line is lost, and the job of {} is held", job_->terminal_number,
                     job_->user().name);
        system_.switchboard().hold(*port_, site_.settings().held_jobs_per_user);
    }
    // A laptop that has been shut has as long as one that was left open.
    const Settings& settings = site_.settings();
    const Seconds held = job_->token_digest.empty()
                             ? settings.recover_timeout
                             : std::max(settings.recover_timeout, settings.idle_timeout);
    for (const Seconds deadline = now() + held;; port_->wait(deadline - now())) {
        if (std::optional<Link> link = port_->take_link(now() >= deadline)) {
            // An interrupt from the old line is not wanted now.
            port_->attention().take_interrupt();
            if (link->resumes) link->terminal = job_->terminal_number;
            return connect(std::move(*link));
        }
        // The time for which a job is held is not connect time.
        job_->skip_connect_time();
        if (const auto cause = port_->ending()) throw JobEnded(*cause);
    }
}

// The wording is inferred.
void LineTerminal::greet(bool was_reading) {
    const char* status = was_reading ? "INPUT DATA\nNEXT OPERATION = ENTER DATA"
                                     : "EXECUTING\nNEXT OPERATION = RERUN OR CONTINUE";
    print(characters::from_ascii(fmt::format(
        "RECOVERY COMPLETE.\nLAST COMMAND = {}\nJOB STATUS = {}\nENTER *CR* TO CONTINUE.\n",
        job_->last_command(), job_->in_command() ? status : "IDLE\nNEXT OPERATION = ENTER COMMAND")));
    const Input reply = read_line({.question = Question::recovered});
    if (job_->in_command() &&
        characters::capitals(characters::to_utf8(characters::trim(reply.text))) == "STOP")
        throw StepEnded("*TERMINATED*");
}

// The prompt is printed again over itself, in case a line was typed after it and lost.
void LineTerminal::resume_quietly() {
    Wire& wire = *link_->wire;
    if (!wire.state().imitated_type) {
        wire.set_imitated_type(old_state_.imitated_type);
        wire.set_client(false, old_state_.width);
    }
    report(std::nullopt, true);
    wire.send(std::exchange(old_tape_, Tape()).after(sideband()->call().received) + '\r');
}

void LineTerminal::hold() {
    const Text open_line = link_ ? link_->station->open_line() : Text();
    const bool was_reading = reading_ || !link_;
    computing_.reset();
    for (bool greeted = false; !greeted;) {
        wait_for_link();
        spdlog::info("terminal {}: {} has recovered a job", link_->terminal, job_->user().name);
        changed_ = true;
        set_state(JobState::input);
        if (link_->resumes) {
            resume_quietly();
            break;
        }
        // Section 13: a new log-in brings new allowances of time and SRUs.
        job_->start_metering();
        renew_token();
        try {
            greet(was_reading);
            greeted = true;
        } catch (const LineLost&) {
            continue;
        }
    }
    select(type_);
    print(open_line);
    if (reading_) return;
    set_state(JobState::executing);
    computing_.emplace(scheduler_, *port_);
}

}  // namespace nos
