#include <set>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/roster.hpp"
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
        transaction.run_script("DELETE FROM files WHERE owner = 'GUEST'; DELETE FROM batch_jobs");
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

}  // namespace

void control_cards(std::string_view input) {
    nos::System& system = SharedSite::emptied().system;
    interp::Attention attention;
    FuzzedTerminal terminal(input, attention);
    accounts::User user = system.site().user("GUEST");
    // Without the bit for PASSWOR, whose hashing would take all the time.
    user.limits.apply("AW=216B");
    nos::Job job(system.surroundings(), user, terminal, attention, nos::Origin::timesharing);
    try {
        for (;;) {
            const std::string message = job.execute(characters::to_utf8(terminal.read({}).text)).message;
            insist(message != "APL SYSTEM ERROR" && message != "SYSTEM ABORT",
                   "no exception escapes a command");
        }
    } catch (const nos::JobEnded&) {
        insist(!job.checkpoint().empty(), "the job has a checkpoint");
    }
}

void program_import(std::string_view input) {
    SharedSite& shared = SharedSite::emptied();
    accounts::User user = shared.site.user("GUEST");
    user.limits.apply("TL=1");
    for (const bool coded : {false, true}) {
        const std::string name = coded ? "TEXT" : "WORK";
        const auto import_and_export = [&](const std::string& bytes) {
            nos::transfer::import_file(shared.system, shared.scheduler, user, {name, bytes, coded, true});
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
