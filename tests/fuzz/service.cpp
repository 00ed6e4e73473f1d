#include <ranges>
#include <set>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/roster.hpp"
#include "nos/apl/library.hpp"
#include "nos/classroom/labs/publishing.hpp"
#include "nos/host/memory/heap.hpp"
#include "nos/job/job.hpp"
#include "nos/timesharing/transfer/libraries.hpp"
#include "nos/timesharing/transfer/transfer.hpp"
#include "tests/fuzz/support.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/temporary_folder.hpp"

namespace fuzz {
namespace {

/// Making a site takes far longer than an input does, so one serves for all.
struct SharedSite {
    TemporaryFolder folder;
    nos::SystemClock clock;
    nos::Site site{folder / "site", nos::Settings::defaults(), clock};
    nos::System system{site};
    nos::HeapTuner heap;
    nos::Scheduler scheduler{heap};

    SharedSite() { nos::install_libraries(system); }

    static SharedSite& emptied() {
        static SharedSite shared;
        store::Transaction transaction = shared.site.store().write();
        transaction.run_script(
            "DELETE FROM files WHERE owner = 'GUEST'; DELETE FROM batch_jobs; DELETE FROM copies; "
            "UPDATE users SET copies_made = 0; DELETE FROM contents WHERE holders = 0");
        transaction.commit();
        return shared;
    }
};

class FuzzedTerminal final : public nos::Terminal {
public:
    FuzzedTerminal(std::string_view input, interp::Attention& attention)
        : lines_(typed_lines(input)), budget_(attention) {}

    void write(nos::TextView /*text*/) override {}
    nos::Input read(const terminal::Request& /*request*/) override {
        if (next_ == lines_.size()) throw nos::JobEnded(nos::JobEnded::Cause::line_lost);
        const nos::Text& line = lines_[next_++];
        return line == U"\x03" ? nos::Input{nos::Input::Kind::interrupt} : nos::Input{.text = line};
    }
    void wait(nos::Seconds /*duration*/) override { attend(); }
    void attend() override {
        if (!budget_.spend()) throw nos::JobEnded(nos::JobEnded::Cause::operator_drop);
    }

private:
    std::vector<nos::Text> lines_;
    std::size_t next_ = 0;
    Budget budget_;
};

class CheckingKeeper final : public nos::Keeper {
public:
    explicit CheckingKeeper(nos::Job& job) : job_(job) {}

    void keep(nos::Discarded work) override {
        const std::string bytes = work.contents.find(0).value_or(permfiles::Record()).bytes;
        const auto look = [](interp::Workspace& workspace) {
            insist(workspace.state_indicator().at_rest(), "a discarded workspace is at rest");
        };
        if (work.contents.layout().form == permfiles::Form::workspace)
            insist(!nos::examine_workspace(bytes, look), "a discarded workspace opens");
        job_.catalog().keep(work);
    }

private:
    nos::Job& job_;
};

}  // namespace

void control_cards(std::string_view input) {
    nos::System& system = SharedSite::emptied().system;
    interp::Attention attention;
    FuzzedTerminal terminal(input, attention);
    accounts::User user = system.site().user("GUEST");
    // Without the bit for PASSWOR, whose hashing would take all the time.
    user.limits.apply("AW=216B");
    nos::Job job(system.surroundings(), user, terminal, attention, nos::Origin::timesharing);
    CheckingKeeper keeper(job);
    job.keeper = &keeper;
    try {
        for (;;) {
            const std::string message = job.execute(characters::to_utf8(terminal.read({}).text)).message;
            insist(message != "APL SYSTEM ERROR" && message != "SYSTEM ABORT",
                   "no exception escapes a command");
        }
    } catch (const nos::JobEnded&) {
        insist(!job.checkpoint().state.empty(), "the job has a checkpoint");
    }
}

// The first byte says how much of the rest is the state. What remains is given for every part that it names.
void checkpoint(std::string_view input) {
    if (input.empty()) return;
    const std::string_view state =
        input.substr(1, 4 * static_cast<std::size_t>(static_cast<unsigned char>(input[0])));
    const std::string_view part = input.substr(1 + state.size());
    nos::System& system = SharedSite::emptied().system;
    interp::Attention attention;
    FuzzedTerminal terminal({}, attention);
    nos::Job job(system.surroundings(), system.site().user("GUEST"), terminal, attention,
                 nos::Origin::timesharing);
    try {
        job.restore(state, [part](std::int64_t) { return std::string(part); });
    } catch (const std::exception&) {
        return;
    }
    insist(!job.checkpoint().state.empty(), "a restored job has a checkpoint");
}

// The input is cut into the records of a coded file, as if they had come from the disk.
void coded_records(std::string_view input) {
    namespace coded = permfiles::coded;
    permfiles::Contents file;
    file.set_layout({.words = std::ssize(input)});
    std::int64_t position = 0;
    for (const auto piece : std::views::split(input, '|')) {
        const std::string bytes(piece.begin(), piece.end());
        file.put(position, permfiles::Record::of(bytes, 1, position + 1));
        position += 1 + std::ranges::count(bytes, '\n');
    }
    try {
        const std::int64_t middle = coded::skip(file, position / 2, coded::Mark::end_of_record, -1);
        coded::skip(coded::packed(file), 0, coded::Mark::end_of_file, position);
        for (std::int64_t i = 0; i <= position; ++i) coded::read(file, i);
        const std::int64_t end = coded::write(file, middle, {{"LAST"}});
        insist(coded::read(file, end - 1).line == "LAST" && coded::length(file) == end,
               "a line that is written is the last");
    } catch (const permfiles::Refusal&) {
        return;
    }
}

void program_import(std::string_view input) {
    SharedSite& shared = SharedSite::emptied();
    accounts::User user = shared.site.user("GUEST");
    user.limits.apply("TL=1");
    for (const bool coded : {false, true}) {
        const std::string name = coded ? "TEXT" : "WORK";
        const auto import_and_export = [&](const std::string& bytes) {
            nos::transfer::import_file(
                shared.system, shared.scheduler, user,
                {.name = name, .files = {{"", bytes}}, .coded = coded, .replace = true, .partial = !coded});
            return nos::transfer::export_file(shared.site, user.name, name);
        };
        nos::transfer::Export first;
        try {
            first = import_and_export(std::string(input));
        } catch (const nos::transfer::TransferError&) {
            continue;
        } catch (const permfiles::Refusal&) {
            continue;
        }
        const std::string again = import_and_export(first.text).text;
        insist(again == first.text || !first.notes.empty(), "an export imports back to the same");
    }
}

void lab(std::string_view input) {
    nos::Site& site = SharedSite::emptied().site;
    if (!site.classes().find("FUZZ")) site.classes().add("FUZZ", "GUEST");
    nos::classroom::LabStore labs(site.store());
    try {
        const nos::classroom::Published published =
            nos::classroom::publish(site, site.classes().named("FUZZ"), std::string(input), {}, [] {});
        const nos::classroom::LabText text = nos::classroom::read_lab(labs.source(published.lab));
        insist(text.checks.size() == published.checks, "a published lab reads back the same");
        for (const nos::classroom::Check& check : text.checks)
            insist(text.start.at(check.line - 1).empty(), "no check is handed out");
        labs.unpublish(published.lab);
    } catch (const nos::transfer::TransferError&) {
        return;
    }
}

void roster(std::string_view input) {
    std::vector<accounts::Slip> slips;
    try {
        slips = accounts::enrol(accounts::read_roster(input), {},
                                [](const accounts::User&) { return accounts::Match::by_name; });
    } catch (const accounts::Problem&) {
        return;
    }
    std::set<std::string> numbers;
    for (const accounts::Slip& slip : slips) {
        insist(characters::is_nos_name(slip.user.name) && numbers.insert(slip.user.name).second,
               "user numbers are well formed and unique");
        const std::string cell = accounts::csv_line(std::array{slip.user.full_name});
        insist(cell.find_first_of("=+-@") != (cell.starts_with('"') ? 1 : 0), "no cell is a formula");
    }
}

}  // namespace fuzz
