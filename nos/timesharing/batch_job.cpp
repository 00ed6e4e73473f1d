// A deck as a job's terminal, the running of its cards, and the keeping of its printout.
#include "nos/timesharing/batch_job.hpp"

#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include "nos/commands/commands.hpp"
#include "permfiles/coded.hpp"

namespace nos {
namespace {

namespace coded = permfiles::coded;

/// A batch job's terminal. It reads the records that follow the control cards, and keeps what is written for
/// the printout.
class DeckTerminal final : public Terminal {
public:
    DeckTerminal(Scheduler& scheduler, Port& port, const Clock& clock, coded::Cursor input,
                 std::int64_t output_prus)
        : scheduler_(scheduler), port_(port), clock_(clock), input_(input),
          room_(output_prus * permfiles::pru_words) {}

    void write(TextView text) override {
        for (const char32_t c : text) {
            if (c != U'\n' && line_.size() < longest_line) line_ += c;
            if (c != U'\n') continue;
            const coded::Item item = coded::from_terminal(std::exchange(line_, {}));
            output_.push_back(item);
            room_ -= static_cast<std::int64_t>(item.line.size() + 11) / 10;
            if (room_ < 0) throw StepEnded("OUTPUT LIMIT");
        }
    }

    Input read(const terminal::Request& /*request*/) override {
        attend();
        if (input_.at_end()) return {Input::Kind::end};
        const coded::Item item = *input_;
        ++input_;
        within_record_ = item.mark == coded::Mark::none;
        return within_record_ ? Input{.text = coded::to_apl(item)} : Input{Input::Kind::end};
    }

    // A job that waits must not use up its user's turns.
    void wait(Seconds duration) override {
        computing_.reset();
        port_.sleep(clock_, duration);
        computing_.emplace(scheduler_, port_);
    }
    void attend() override { port_.wait_for_turn(); }

    /// Skips what a command has left unread of its input record, which is not for the next command.
    void finish_record() {
        while (within_record_ && read({}).kind == Input::Kind::line) {
        }
        within_record_ = false;
    }

    /// All that has been written, with the last line even if it was not ended.
    coded::Items take_output() {
        if (!line_.empty()) output_.push_back(coded::from_terminal(std::exchange(line_, {})));
        return std::exchange(output_, {});
    }

private:
    static constexpr std::size_t longest_line = 131072;

    Scheduler& scheduler_;
    Port& port_;
    std::optional<Computing> computing_{std::in_place, scheduler_, port_};
    const Clock& clock_;
    coded::Cursor input_;
    bool within_record_ = false;
    std::int64_t room_;
    Text line_;
    coded::Items output_;
};

/// A job card of the form NAME,Tt sets the time limit to t seconds, in octal.
void apply_job_card(Job& job, const ControlCard& card) {
    for (const Parameter& parameter : card.parameters())
        if (const auto seconds = parameter.key.starts_with('T')
                                     ? accounts::parse_number(parameter.key.substr(1), 8)
                                     : std::nullopt)
            job.time_allowance().extend(0, static_cast<double>(*seconds));
}

/// After an error the job skips to the next EXIT card and goes on from there. An EXIT that is reached with no
/// error ends the job.
void run_cards(Job& job, Port& port, DeckTerminal& terminal, coded::Cursor cards) {
    bool skipping = false;
    for (const coded::Item& card : cards) {
        if (card.mark != coded::Mark::none) return;
        const std::string name = ControlCard(card.line).name();
        if (skipping || card.line.empty()) {
            skipping = skipping && name != "EXIT";
            continue;
        }
        terminal.attend();
        port.update(
            [&](JobStatus& status) { status.command = nos_commands().find(name) != nullptr ? name : ""; });
        const Reply reply = job.execute(card.line);
        terminal.finish_record();
        if (reply.next != Reply::Next::command) return;
        skipping = reply.failed;
    }
}

/// The printout becomes a file named after the job. It is let in even if it overfills the catalog,
/// but not into a catalog that is already overfull.
void keep_output(Site& site, const Job& job, const std::string& name, coded::Items output) {
    for (const std::string& line : job.dayfile())
        output.push_back(coded::from_terminal(characters::from_ascii(' ' + line)));
    const permfiles::Contents contents = coded::file_of(output);
    const accounts::Limits& limits = job.user().limits;
    const std::int64_t size = permfiles::prus(contents.layout().words);
    permfiles::Catalog catalog(
        site.catalog_for(job.user().name).disk(), job.user().name, [&](const std::string&) {
            return permfiles::Quota{limits.indirect_files + 1, limits.indirect_total + size, size, 0};
        });
    try {
        catalog.save(name, {}, contents);
    } catch (const permfiles::Refusal& refusal) {
        spdlog::warn("the output of batch job {} for {} was not kept: {}", name, job.user().name,
                     refusal.what());
    }
}

void run_deck(System& system, Scheduler& scheduler, const QueuedJob& queued, Port& port) {
    Site& site = system.site();
    const coded::Items deck = site.batch_queue().deck(queued.id);
    const std::optional<accounts::User> user = site.accounts().find(queued.user);
    coded::Cursor cards = deck.begin();
    const coded::Item job_card = *cards;
    const coded::Item user_card = *++cards;
    if (!user || job_card.mark != coded::Mark::none || user_card.mark != coded::Mark::none) return;
    coded::Cursor input = ++cards;
    while ((*input).mark == coded::Mark::none) ++input;

    DeckTerminal terminal(scheduler, port, site.clock(), ++input, user->limits.indirect_size);
    Job job(system.surroundings(), *user, terminal, port.attention(), Origin::batch);
    job.subsystem = Subsystem::batch;
    job.catalog().before_first_change([&] { site.batch_queue().mark_acted(queued.id); });
    job.log(job_card.line);
    job.log(user_card.line);
    apply_job_card(job, ControlCard(job_card.line));
    try {
        if (queued.has_acted)
            job.log(" SYSTEM ABORT. THE JOB HAD CHANGED FILES, SO IT WAS NOT RERUN.");
        else
            run_cards(job, port, terminal, cards);
    } catch (const JobEnded& ended) {
        if (ended.cause() == JobEnded::Cause::shutdown) throw;
        job.log(" OPERATOR DROP");
    }
    accounts::Usage used = job.usage();
    used.connect_seconds = 0;
    job.log(fmt::format("UECP, {:10.3f}SECS.", used.processor_seconds));
    job.log(fmt::format("AESR, {:10.3f}UNTS.", used.srus));
    if (queued.keep_output) keep_output(site, job, queued.name, terminal.take_output());
    store::Transaction transaction = site.store().write(user->name);
    accounts::charge(transaction, user->name, used);
    transaction.commit();
}

}  // namespace

void run_batch_job(System& system, Scheduler& scheduler, const QueuedJob& queued) {
    const Switchboard::Listing listing(system.switchboard());
    Port& port = *listing.port();
    port.update([&](JobStatus& status) {
        status = {.batch_name = queued.name, .user = queued.user, .state = JobState::executing};
    });
    try {
        system.site().batch_queue().mark_started(queued.id);
        run_deck(system, scheduler, queued, port);
    } catch (const JobEnded&) {
        return;
    }
    system.site().batch_queue().remove(queued.id);
}

}  // namespace nos
