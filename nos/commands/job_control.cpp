// The commands that concern the job itself, its limits and its terminal.
#include <fmt/core.h>

#include "nos/apl/apl_step.hpp"
#include "nos/commands/commands.hpp"

namespace nos::command {
namespace {

using accounts::Permission;

void require_permission(const Job& job, Permission permission) {
    if (!job.user().limits.permits(permission)) throw StepEnded("ILLEGAL USER ACCESS.");
}

/// The one parameter, which is no more than `most`; an asterisk means that much.
double requested_limit(const ControlCard& card, int base, double most, const char* refusal) {
    card.expect(1, 1);
    const Parameter& given = card.parameters().front();
    if (given.key == "*") return most;
    const std::optional<std::int64_t> amount = accounts::parse_number(given.key, base);
    if (!amount || *amount == 0 || given.value) argument_error();
    // What is left is never a round number, since the job has used a little in getting here.
    if (static_cast<double>(*amount) > std::ceil(most) + (base == 10 ? accounts::srus_to_start : 0))
        throw StepEnded(refusal);
    return static_cast<double>(*amount);
}

// Section 13, "LIMITS": TL is in tens of octal seconds, and CM in hundreds of octal words.
std::string limit_text(std::string_view key, std::int64_t value) {
    if (key == "AW") return fmt::format("{:020o}", value);
    if (key == "TL" || key == "CM")
        return fmt::format("{:9o}B,", key == "TL" ? (value + 7) / 8 : (value + 63) / 64);
    return fmt::format("{:10},", value);
}

std::string secret_answer(Terminal& terminal, std::string_view question) {
    terminal.print_line(question);
    terminal.black_out();
    return characters::capitals(
        characters::to_utf8(characters::trim(terminal.read({.secret_after = 0}).text)));
}

/// The old password and the new, or nothing if the new one is not typed the same twice.
std::vector<std::string> ask_for_passwords(Terminal& terminal) {
    std::vector<std::string> answers{secret_answer(terminal, "OLD PASSWORD"),
                                     secret_answer(terminal, "NEW PASSWORD")};
    if (secret_answer(terminal, "NEW PASSWORD AGAIN") != answers.back()) answers.clear();
    return answers;
}

void show_local_files(Job& job) {
    Terminal& terminal = job.terminal();
    terminal.print_line("LOCAL FILE INFORMATION.\n\nFILENAME  LENGTH/PRUS  TYPE  STATUS");
    for (const auto& [name, file] : job.files().all()) {
        const permfiles::Attachment* attachment = file->attachment();
        // NOS's codes: primary, local or attached permanent; at the beginning of information, or past it.
        const char* unattached = name == job.files().primary ? "PT." : "LO.";
        terminal.print_line(
            fmt::format(" {:<7} {:9}     {}   {}  {}", name, permfiles::prus(file->layout().words),
                        attachment != nullptr ? "PM." : unattached, file->position == 0 ? "BOI" : "I/C",
                        attachment != nullptr ? row_of(attachment->mode()).name : "WRITE"));
    }
    terminal.print_line(fmt::format(" TOTAL = {:2}", job.files().all().size()));
}

void show_submitted_jobs(Job& job, const std::optional<std::string>& name) {
    bool found = false;
    for (const QueuedJob& queued : job.site().batch_queue().jobs()) {
        if ((name && queued.name != name) ||
            (queued.user != job.user().name && queued.submitter != job.user().name))
            continue;
        job.terminal().print_line(
            fmt::format(" {} {}", queued.name, queued.started ? "EXECUTING." : "IN INPUT QUEUE."));
        found = true;
    }
    if (!found) job.terminal().print_line(name ? fmt::format(" {} NOT FOUND.", *name) : " NO JOBS FOUND.");
}

}  // namespace

Reply apl(Job& job, const ControlCard& card) {
    std::vector<std::string> words;
    for (const auto& [key, value] : card.parameters()) words.push_back(value ? key + '=' + *value : key);
    // APL's options do not follow a slash, as those of other commands do.
    if (card.text().substr(0, card.text().find_first_of(".)")).find('/') != std::string::npos)
        throw ParameterError("/");
    return job.run_step(std::make_unique<AplStep>(job, AplOptions::parse(job, words)));
}

Reply password(Job& job, const ControlCard& card) {
    constexpr std::size_t shortest = 4;
    require_permission(job, Permission::change_password);
    // A command is echoed as it is typed, so there is also a form that asks.
    const std::vector<std::string> fields = card.text().empty() && job.terminal().interactive()
                                                ? ask_for_passwords(job.terminal())
                                                : card.fields();
    accounts::Accounts& accounts = job.site().accounts();
    Reply refusal = Reply::error("ERROR IN PASSWOR ARGUMENTS.");
    if (fields.size() != 2 || fields[1].size() < shortest || !accounts.verify(job.user().name, fields[0]))
        return refusal;
    try {
        job.catalog().about_to_change();
        accounts.update(job.user().name, fields[1], {}, job.site().clock().time());
    } catch (const accounts::Problem&) {
        return refusal;
    }
    return Reply::done();
}

Reply limits(Job& job, const ControlCard& card) {
    card.expect(0, 0);
    const accounts::User user = job.site().accounts().find(job.user().name).value_or(job.user());
    const store::Time now = job.site().clock().time();
    std::string text = fmt::format(" LIMITS.  {} {}\n\n {:<7} {:6o}  {} {}\n", nos_date(now), nos_time(now),
                                   user.name, user.index, nos_date(user.created), nos_date(user.changed));
    for (const accounts::LimitKey& row : accounts::limit_keys)
        text += fmt::format("\n {} = {}", row.key, limit_text(row.key, user.limits.*row.member));
    job.terminal().print_line(text);
    return Reply::done();
}

Reply enquire(Job& job, const ControlCard& card) {
    constexpr std::array subsystems{"NULL", "BATCH", "ACCESS"};
    const ControlCard options = card.as_options({"F", "JN"});
    if (options.has("F")) {
        show_local_files(job);
    } else if (options.has("JN")) {
        show_submitted_jobs(job,
                            card.text().find('=') == std::string::npos ? std::nullopt : options.option("JN"));
    } else {
        const accounts::Usage used = job.usage();
        job.terminal().print_line(fmt::format(
            "TERMINAL: {:6},NAMIAF\nUSER:     {}\nSYSTEM:   {}\nFILE NAME: {}\nSTATUS:   IDLE\nCP:       {:.3f} SECS.\nSRU:      {:.3f} UNTS.",
            job.terminal_number, job.user().name, subsystems.at(static_cast<std::size_t>(job.subsystem)),
            job.files().primary, used.processor_seconds, used.srus));
    }
    return Reply::done();
}

Reply set_time_limit(Job& job, const ControlCard& card) {
    const double used = job.usage().processor_seconds;
    job.time_allowance().extend(
        used, requested_limit(card, 8, job.time_allowance().left(used), "TL NOT VALIDATED."));
    return Reply::done();
}

Reply set_job_srus(Job& job, const ControlCard& card) {
    const double used = job.usage().srus;
    job.sru_allowance().extend(
        used, requested_limit(card, 10, job.sru_allowance().left(used), "SL NOT VALIDATED."));
    return Reply::done();
}

Reply set_step_srus(Job& job, const ControlCard& card) {
    job.set_step_srus(
        requested_limit(card, 10, job.sru_allowance().left(job.usage().srus), "SL NOT VALIDATED."));
    return Reply::done();
}

// Appendix F. Only TTY is in the manual; the other names are inferred.
Reply term(Job& job, const ControlCard& card) {
    using enum terminal::LineCode;
    card.expect(1, 1);
    const std::string name = card.file_name(0);
    const bool ibm = terminal::is_2741(job.terminal().code());
    if (name == "TTY") {
        // The network has already recognized an APL terminal, and a modern one is ASCII and more.
        if (job.terminal().code() == selectric) job.terminal().set_code(ascii);
    } else if (name == "TYPE" || name == "BIT") {
        job.terminal().set_code(name == "TYPE" ? typewriter : bit);
    } else if (name == "COR") {
        if (ibm) job.terminal().set_code(correspondence);
    } else if (name == "CORAPL") {
        job.terminal().set_code(ibm ? correspondence_apl : selectric);
    } else {
        argument_error();
    }
    return Reply::done();
}

Reply dial(Job& job, const ControlCard& card) {
    constexpr std::size_t longest = 150;
    require_permission(job, Permission::send_messages);
    const std::size_t comma = card.text().find(',');
    const std::optional<std::int64_t> number = accounts::parse_number(card.text().substr(0, comma));
    if (!number || comma == std::string::npos) argument_error();
    const std::string message = fmt::format("*{} {}* {}", job.user().name, job.terminal_number,
                                            card.text().substr(comma + 1, longest));
    return job.others().send(*number, message) ? Reply::done() : Reply::error("TERMINAL NOT ACTIVE.");
}

Reply user(Job& job, const ControlCard& card) {
    require_permission(job, Permission::send_messages);
    card.expect(1, 1);
    bool found = false;
    for (const OtherJobs::LoggedIn& other : job.others().logged_in()) {
        if (other.user != card.file_name(0)) continue;
        job.terminal().print_line(fmt::format(" {:<7} TERMINAL {}", other.user, other.terminal));
        found = true;
    }
    return found ? Reply::done() : Reply::error("USER NOT ACTIVE.");
}

}  // namespace nos::command
