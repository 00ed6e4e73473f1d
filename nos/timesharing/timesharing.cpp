// The course of a terminal session, from the log-in through the command loop to the log-off.
#include "nos/timesharing/timesharing.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include "accounts/tokens.hpp"
#include "nos/job/control_card.hpp"
#include "nos/timesharing/log_in.hpp"

namespace nos {
namespace {

void mention_expired_jobs(Job& job) {
    const std::vector<permfiles::KeptCopy> copies = job.catalog().take_unmentioned();
    if (copies.size() == 1)
        job.terminal().print_line(
            fmt::format("A JOB OF YOURS EXPIRED ON {} TO GET ITS WORK BACK, TYPE RECLAIM",
                        nos_date(copies.front().kept)));
    if (copies.size() > 1)
        job.terminal().print_line(fmt::format(
            "{} JOBS OF YOURS HAVE EXPIRED. TO GET THEIR WORK BACK, TYPE RECLAIM", copies.size()));
}

}  // namespace

Timesharing::Timesharing(System& system, Scheduler& scheduler, Recorder& recorder,
                         const std::shared_ptr<Wire>& wire)
    : system_(system), site_(system.site()), recorder_(recorder), listing_(system.switchboard()),
      port_(*listing_.port()), terminal_(system, scheduler, recorder, listing_.port()) {
    terminal_.connect({wire, std::make_unique<terminal::Station>(wire->state().settings),
                       system.switchboard().number(port_)});
}

Timesharing::Timesharing(System& system, Scheduler& scheduler, Recorder& recorder,
                         const Checkpoint& checkpoint)
    : system_(system), site_(system.site()), recorder_(recorder), listing_(system.switchboard()),
      port_(*listing_.port()), terminal_(system, scheduler, recorder, listing_.port()) {
    job_.emplace(system.surroundings(), site_.user(checkpoint.user), terminal_, port_.attention(),
                 Origin::timesharing);
    job_->restore(checkpoint.image.state, stored_parts(site_.store(), checkpoint.job));
    job_->terminal_number = checkpoint.terminal;
    terminal_.keep(*job_, checkpoint.job);
}

void Timesharing::run() {
    try {
        converse();
    } catch (const JobEnded& ended) {
        if (ended.cause() == JobEnded::Cause::shutdown) {
            const bool kept = port_.status().recoverable;
            return terminal_.say_last(
                "THE SYSTEM IS GOING DOWN." +
                    (kept ? fmt::format(" WHEN IT IS BACK, LOG IN AND TYPE RECOVER,{}", port_.terminal())
                          : ""),
                Situation::Parting::shutdown);
        }
        if (ended.cause() == JobEnded::Cause::operator_drop) terminal_.say_last("OPERATOR DROP");
    } catch (const std::exception& error) {
        spdlog::error("terminal {}: {}", port_.terminal(), error.what());
        terminal_.say_last("SYSTEM ABORT");
    }
    if (job_) log_off();
}

void Timesharing::converse() {
    if (!job_ && resume()) return;
    Reply::Next next =
        job_ ? run_commands(job_->resume([this] { terminal_.hold(); })) : Reply::Next::log_in_again;
    while (next == Reply::Next::log_in_again) {
        if (job_) {
            log_off();
            terminal_.set_terminal_number(system_.switchboard().number(port_));
        }
        const std::optional<accounts::User> user = log_in(site_, terminal_, port_);
        if (!user) return;
        if (system_.has_all_its_jobs(user->name))
            return terminal_.say_last("TOO MANY JOBS FOR THIS USER NUMBER.");
        next = new_job(*user);
    }
}

Reply::Next Timesharing::new_job(const accounts::User& user) {
    spdlog::info("terminal {}: {} logged in from {}", port_.terminal(), user.name, port_.status().peer);
    port_.update([&user](JobStatus& status) {
        status.user = user.name;
        status.state = JobState::input;
    });
    port_.observation().begin(site_.clock().elapsed());
    job_.emplace(system_.surroundings(), user, terminal_, port_.attention(), Origin::timesharing)
        .terminal_number = port_.terminal();
    terminal_.print_line(fmt::format("TERMINAL {:6},NAMIAF", port_.terminal()));
    // A class that shares a user number may have left dozens.
    constexpr std::size_t most_named = 4;
    std::vector<int> held = system_.switchboard().held_terminals(user.name);
    held.resize(std::min(held.size(), most_named));
    if (!held.empty())
        terminal_.print_line(
            fmt::format("A JOB IS HELD FOR YOU. TO TAKE IT UP, TYPE RECOVER,{}", fmt::join(held, " OR ")));
    mention_expired_jobs(*job_);

    const std::optional<std::string> card = recover_or_command();
    if (!card) {
        job_.reset();
        return Reply::Next::log_off;
    }
    terminal_.keep(*job_, recorder_.new_job_number());
    return run_commands(card->empty() ? Reply::done() : job_->execute(*card));
}

std::optional<std::string> Timesharing::recover_or_command() {
    for (;;) {
        terminal_.write(U"RECOVER/SYSTEM: ");
        std::string card = read_card(Question::recover_or_command);
        if (ControlCard(card).name() != "RECOVER") return card;
        if (recover(card)) return std::nullopt;
        terminal_.print_line("RECOVERY IMPOSSIBLE.");
    }
}

bool Timesharing::recover(const std::string& card) {
    const std::vector<std::string> fields = ControlCard(card).fields();
    const std::optional<std::int64_t> number =
        fields.empty() ? std::nullopt : accounts::parse_number(fields.front());
    if (!fields.empty() && !number) return false;
    return pass_link(
        [&](Link& link) { return system_.switchboard().recover(job_->user().name, number, link); });
}

bool Timesharing::resume() {
    Sideband* sideband = terminal_.sideband();
    if (sideband == nullptr || sideband->call().token.empty()) return false;
    const bool resumed = pass_link([&](Link& link) {
        link.resumes = true;
        return system_.switchboard().resume(accounts::digest_of(sideband->call().token), link);
    });
    if (resumed) return true;
    sideband->revoke_token();
    terminal_.write(U"\n\n");
    return false;
}

bool Timesharing::pass_link(const std::function<bool(Link&)>& take) {
    Link link = terminal_.disconnect();
    // Unplugged from this job's port, so that an interrupt cannot reach this job while the link is on its way
    // to the other.
    link.wire->plug_into(nullptr);
    if (take(link)) return true;
    link.resumes = false;
    terminal_.connect(std::move(link));
    return false;
}

std::string Timesharing::read_card(Question question) {
    const auto complete = [this](TextView before) {
        terminal::Completions found{before.size()};
        const std::string begun = characters::capitals(characters::to_utf8(before));
        for (const std::string_view name : system_.surroundings().commands.names())
            if (!begun.empty() && name.starts_with(begun))
                found.words.push_back(characters::from_ascii(name));
        return found;
    };
    return characters::to_utf8(
        characters::trim(terminal_.read({.question = question, .complete = complete}).text));
}

Reply::Next Timesharing::run_commands(Reply reply) {
    while (reply.next == Reply::Next::command || reply.next == Reply::Next::end_of_deck) {
        show(reply);
        const std::string card = read_card(Question::command);
        reply = card.empty() ? Reply::done() : job_->execute(card);
    }
    return reply.next;
}

// In the BATCH subsystem a command's message comes before the prompt, a slash. Elsewhere an error takes the
// place of READY.
void Timesharing::show(const Reply& reply) {
    if (reply.failed) terminal_.observe_refusal(reply.message);
    if (job_->subsystem == Subsystem::batch) {
        if (!reply.message.empty()) terminal_.print_line(reply.message);
        terminal_.write(U"/");
    } else {
        terminal_.print_line(reply.failed ? reply.message : "\nREADY.");
    }
}

void Timesharing::log_off() {
    const std::vector<std::string> lines = job_->log_off_lines();
    const double connected = job_->usage().connect_seconds;
    spdlog::info("terminal {}: the job of {} has ended", port_.terminal(), job_->user().name);
    terminal_.forget(*job_);
    job_.reset();
    terminal_.say_last(fmt::format("\n{}\nIAF     CONNECT TIME {}\nLOGGED OUT.", fmt::join(lines, "\n"),
                                   nos_duration(connected)));
}

}  // namespace nos
