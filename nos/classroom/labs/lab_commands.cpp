// Works out which lab and which version of the student's work a command means, and says what has come of it.
#include "nos/classroom/labs/lab_commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "interp/dialects/registry.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/relay.hpp"
#include "nos/classroom/labs/dates.hpp"
#include "nos/classroom/labs/lab_printing.hpp"
#include "nos/classroom/labs/lab_work.hpp"
#include "nos/classroom/labs/publishing.hpp"

namespace nos::classroom {
namespace {

using accounts::Problem;
using characters::to_utf8;
using interp::Session;

std::string way_into(const std::string& dialect) {
    const std::string option = interp::find_dialect(dialect)->control_card_option();
    return "`)SYSTEM` and then `APL" + (option.empty() ? "" : ',' + option) + '`';
}

std::string dialect_of(Session& session) { return std::string(session.workspace().dialect().name()); }

/// Prints a refusal as prose, and gives a failure of the disk the form of an APL error.
template <class Command>
void answering(Session& session, Command command) {
    try {
        relayed(command);
    } catch (const Problem& refusal) {
        say(session, refusal.what());
    }
}

class JobLabs final : public interp::Labs {
public:
    explicit JobLabs(Job& job) : job_(job), user_(job.user().name), labs_(job.site().store()), work_(job) {}

    void open(Session& session, TextView argument) override {
        const std::vector<Text> words = characters::words(characters::capitals(argument));
        answering(session, [&] {
            if (words.empty()) return list_labs(session);
            const Lab lab = named(words.front());
            const std::string which =
                to_utf8(characters::trim(characters::capitals(argument.substr(words.front().size()))));
            which == "LIST" ? list_versions(session, lab) : open_lab(session, lab, which);
        });
    }

    void test(Session& session, TextView argument) override {
        answering(session, [&] { test_lab(session, meant(session, argument)); });
    }

    void hand_in(Session& session, TextView argument) override {
        answering(session, [&] {
            const Lab lab = meant(session, argument);
            const store::Time now = work_.hand_in(session, lab);
            say(session,
                lab.name + " handed in " + to_the_second(now) +
                    (lab.is_late(now) ? ". It is late: it was due by " + to_the_minute(lab.due) : "") +
                    ". You may hand in again, and the latest counts.");
        });
    }

    void keep_draft(Session& session) override { work_.keep_draft(session); }
    void put_away(Session& session) override { work_.put_away(session); }

    bool is_student() override {
        return relayed([this] { return job_.site().classes().is_student(user_); });
    }

private:
    Lab named(TextView name) {
        if (std::optional<Lab> lab = work_.find(to_utf8(characters::capitals(name)))) return *lab;
        throw Problem("You have no lab of that name. `)LAB` lists them.");
    }

    /// The lab that )TEST or )HANDIN is for.
    Lab meant(Session& session, TextView argument) {
        interp::require(!session.workspace().sealed(), interp::Fault::protected_workspace);
        const std::optional<Lab> active = work_.active_lab(session);
        if (!active && argument.empty())
            throw Problem("This workspace is not a lab's. `)LAB` lists them, and opens one.");
        Lab lab = argument.empty() ? *active : named(argument);
        if (active && active->id != lab.id)
            throw Problem(fmt::format("This workspace is for {}. `)LAB {}` opens your work on that.",
                                      active->name, lab.name));
        if (!labs_.has_start_in(lab, dialect_of(session))) refuse_dialect(lab);
        return lab;
    }

    [[noreturn]] void refuse_dialect(const Lab& lab) {
        throw Problem(lab.name + " is for another dialect. Type " + way_into(labs_.dialects(lab).at(0)) +
                      '.');
    }

    void list_labs(Session& session) {
        constexpr std::size_t column = 9;
        const std::vector<Lab> all = labs_.of_user(user_);
        if (all.empty())
            return say(session, "You have no labs. They are handed out by the teacher of a class.");
        const bool one_class =
            std::ranges::count(all, all.front().class_name, &Lab::class_name) == std::ssize(all);
        for (const Lab& lab : all) {
            std::string line = lab.name + std::string(column - lab.name.size(), ' ') + lab.title;
            if (!one_class) line += " (" + lab.class_name + ')';
            if (const std::string status = status_of(lab, labs_.hand_ins(lab, user_)); !status.empty())
                line += "; " + status;
            say(session, line, column);
        }
        say(session, "To open one, type `)LAB` and its name.");
    }

    void list_versions(Session& session, const Lab& lab) {
        work_.keep_draft(session);
        const std::vector<Copy> copies = labs_.copies(lab, user_);
        if (copies.empty()) return say(session, "No work of yours on " + lab.name + " has been kept yet.");
        for (std::size_t number = 0; const Copy& copy : copies)
            say(session, fmt::format("{}  {}  {}{}", ++number, to_the_second(copy.made),
                                     copy.kind == Copy::Kind::draft ? "draft" : "handed in",
                                     copy.dialect == dialect_of(session) ? "" : ", in " + copy.dialect));
        say(session, "To open one, type `)LAB " + lab.name + "` and its number.");
    }

    /// Nothing for the start.
    std::optional<Version> own_version(Session& session, const Lab& lab, const std::string& which) {
        if (which == "NEW") return std::nullopt;
        if (which.empty()) return work_.latest(session, lab);
        const std::vector<Copy> copies = labs_.copies(lab, user_);
        const std::int64_t number = accounts::parse_number(which).value_or(0);
        if (number < 1 || number > std::ssize(copies))
            throw Problem("After the name of the lab may come `NEW`, `LIST`, or a number from that list.");
        return work_.version_of(copies[static_cast<std::size_t>(number - 1)]);
    }

    Version chosen_version(Session& session, const Lab& lab, const std::string& which) {
        const std::string dialect = dialect_of(session);
        const std::optional<Version> own = own_version(session, lab, which);
        if (own && own->dialect != dialect)
            throw Problem(fmt::format(
                "That work on {0} is in another dialect. To go on with it, type {1}. `)LAB {0} LIST` shows "
                "all your versions, and `)LAB {0} NEW` begins one more.",
                lab.name, way_into(own->dialect)));
        if (own) return *own;
        if (std::ranges::count(labs_.dialects(lab), dialect) == 0) refuse_dialect(lab);
        return {labs_.start_in(lab, dialect), dialect};
    }

    void open_lab(Session& session, const Lab& lab, const std::string& which) {
        const LabText text = read_lab(labs_.source(lab));
        const std::size_t versions = labs_.copies(lab, user_).size();
        const auto announce = [&](const std::string& description) {
            print_brief(session, lab, text);
            if (!description.empty()) say(session, description);
            if (versions > (description.empty() ? 0U : 1U))
                say(session, "`)LAB " + lab.name + " LIST` shows the versions that are kept.");
            say(session, "`)TEST` tries your work, and `)HANDIN` hands it in.");
        };
        // A student who only wants to read the brief again must lose nothing by it.
        if (which.empty() && work_.is_active(session, lab))
            return announce("Your work is here already, and is left as it is.");
        const Version version = chosen_version(session, lab, which);
        work_.open(session, lab, version, !which.empty(), [&] { announce(version.description); });
    }

    void test_lab(Session& session, const Lab& lab) {
        work_.keep_draft(session);
        const LabText text = read_lab(labs_.source(lab));
        const std::string workspace = interp::encode_workspace(session.workspace(), {0, false}).bytes;
        Examiner examiner(
            teachers_terms(job_.site(), session.workspace().dialect(), [this] { job_.attention().poll(); }),
            labs_.start_in(lab, dialect_of(session)));
        std::size_t open = 0;
        std::size_t passed = 0;
        for (const Check& check : text.checks) {
            if (check.hidden) continue;
            const Outcome outcome =
                examiner.examine(check, workspace, static_cast<std::size_t>(job_.user().limits.field_length));
            print_outcome(session, check, outcome);
            ++open;
            passed += outcome.passed ? 1 : 0;
        }
        print_summary(session, passed, open, text.checks.size() - open);
    }

    Job& job_;
    std::string user_;
    LabStore labs_;
    LabWork work_;
};

}  // namespace

std::unique_ptr<interp::Labs> labs_for(Job& job) { return std::make_unique<JobLabs>(job); }

}  // namespace nos::classroom
