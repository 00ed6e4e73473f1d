// Finds the lab that a command means and the student's latest work on it, and keeps drafts and hand-ins.
#include "nos/classroom/labs/lab_commands.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <optional>

#include "interp/dialects/registry.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/relay.hpp"
#include "nos/classroom/labs/dates.hpp"
#include "nos/classroom/labs/lab_printing.hpp"
#include "nos/classroom/labs/publishing.hpp"

namespace nos::classroom {
namespace {

using accounts::Problem;
using characters::to_utf8;
using interp::Session;

/// A workspace that )LAB could open.
struct Version {
    std::string workspace;
    std::string dialect;
    /// What the student is told of it.
    std::string description{};
};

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
    explicit JobLabs(Job& job) : job_(job), user_(job.user().name), labs_(job.site().store()) {}

    void open(Session& session, TextView argument) override {
        const std::vector<Text> words = characters::words(characters::capitals(argument));
        const Text from = words.size() > 1 ? words[1] : U"";
        answering(session, [&] {
            if (words.size() > 2 || (!from.empty() && from != U"NEW" && from != U"HANDED"))
                throw Problem("`)LAB` takes the name of a lab, and then perhaps `NEW` or `HANDED`.");
            words.empty() ? list(session) : open_lab(session, named(to_utf8(words.front())), from);
        });
    }

    void test(Session& session, TextView argument) override {
        answering(session, [&] { test_lab(session, meant(session, ")TEST", argument)); });
    }

    void hand_in(Session& session, TextView argument) override {
        answering(session, [&] {
            const Lab lab = meant(session, ")HANDIN", argument);
            const store::Time now = keep(session, lab, Copy::Kind::hand_in);
            say(session,
                lab.name + " handed in " + to_the_second(now) +
                    (lab.is_late(now) ? ". It is late: it was due by " + to_the_minute(lab.due) : "") +
                    ". You may hand in again, and the latest counts.");
        });
    }

    void put_away(Session& session) override {
        try {
            const std::string name = to_utf8(session.assistant().workspace_name());
            if (name.empty() || session.workspace().sealed() || !session.assistant().unsaved()) return;
            if (const std::optional<Lab> lab = find(name)) keep(session, *lab, Copy::Kind::draft);
        } catch (const std::exception& error) {
            spdlog::warn("no draft of a lab was kept for {}: {}", user_, error.what());
        }
    }

    bool is_student() override {
        return relayed([this] { return job_.site().classes().is_student(user_); });
    }

private:
    std::optional<Lab> find(const std::string& name) {
        const std::vector<Lab> all = labs_.of_user(user_);
        const auto lab = std::ranges::find(all, name, &Lab::name);
        return lab == all.end() ? std::nullopt : std::optional(*lab);
    }

    Lab named(const std::string& name) {
        if (std::optional<Lab> lab = find(name)) return *lab;
        throw Problem("You have no lab of that name. `)LAB` lists them.");
    }

    /// The lab that )TEST or )HANDIN is for.
    Lab meant(Session& session, const std::string& command, TextView argument) {
        interp::require(!session.workspace().sealed(), interp::Fault::protected_workspace);
        const std::optional<Lab> lab = argument.empty() ? find(to_utf8(session.assistant().workspace_name()))
                                                        : named(to_utf8(characters::capitals(argument)));
        if (!lab)
            throw Problem(
                "This workspace is not a lab's. `)LAB` lists the labs. If your work on one is here, type `" +
                command + "` and its name.");
        require_dialect(session, *lab);
        return *lab;
    }

    void require_dialect(Session& session, const Lab& lab) {
        const std::vector<Copy> starts = labs_.starts(lab);
        if (starts.empty() || std::ranges::count(starts, dialect_of(session), &Copy::dialect) > 0) return;
        const std::string usual(interp::default_dialect().name());
        throw Problem(
            lab.name + " is for another dialect. Type " +
            way_into(std::ranges::count(starts, usual, &Copy::dialect) > 0 ? usual : starts.front().dialect) +
            '.');
    }

    void list(Session& session) {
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

    Version version_of(const Copy& copy) {
        const std::string what = copy.kind == Copy::Kind::draft ? "your own work, as you left it at "
                                                                : "the work that you handed in at ";
        return {labs_.workspace(copy), copy.dialect, "This is " + what + to_the_minute(copy.made) + '.'};
    }

    /// The student's own workspace of the lab's name, if there is one that can be worked on.
    static std::optional<Version> saved_version(Session& session, const Lab& lab) {
        try {
            const interp::StoredWorkspace saved = session.host().library.load({.name = lab.name});
            if (saved.sealed) return std::nullopt;
            const auto workspace =
                interp::open_workspace(saved.bytes, session.dialects(), session.host().attention);
            return Version{saved.bytes, std::string(workspace->dialect().name()),
                           "This is your own work, as you last saved it."};
        } catch (const interp::Error& error) {
            if (error.cause() != interp::Cause::not_found && error.fault() != interp::Fault::ws_not_found)
                throw;
            return std::nullopt;
        }
    }

    std::optional<Version> latest_work(Session& session, const Lab& lab) {
        const std::vector<Copy> copies = labs_.copies(lab, user_);
        if (copies.empty() || copies.front().outdated)
            if (std::optional<Version> saved = saved_version(session, lab)) return saved;
        return copies.empty() ? std::nullopt : std::optional(version_of(copies.front()));
    }

    Version choose_version(Session& session, const Lab& lab, TextView from) {
        std::optional<Version> own = from.empty() ? latest_work(session, lab) : std::nullopt;
        if (from == U"HANDED") {
            const std::vector<Copy> copies = labs_.hand_ins(lab, user_);
            if (copies.empty()) throw Problem("You have not handed in " + lab.name + '.');
            own = version_of(copies.front());
        }
        if (own && own->dialect != dialect_of(session))
            throw Problem("Your work on " + lab.name + " is in another dialect. To go on with it, type " +
                          way_into(own->dialect) + ". To begin again in this one, type `)LAB " + lab.name +
                          " NEW`.");
        if (own) return *own;
        require_dialect(session, lab);
        return {labs_.start_in(lab, dialect_of(session)), dialect_of(session)};
    }

    void open_lab(Session& session, const Lab& lab, TextView from) {
        const auto announce = [&session, &lab,
                               text = read_lab(labs_.source(lab))](const std::string& description) {
            print_brief(session, lab, text);
            if (!description.empty()) say(session, description);
            say(session, "`)TEST` tries your work, and `)HANDIN` hands it in.");
        };
        // A student who only wants to read the brief again must lose nothing by it.
        if (from.empty() && to_utf8(session.assistant().workspace_name()) == lab.name &&
            session.assistant().unsaved())
            return announce("Your work is here already, and is left as it is.");
        const Version version = choose_version(session, lab, from);
        make_room(session, version);
        session.load({.name = lab.name}, {version.workspace, {}, false},
                     [&] { announce(version.description); });
    }

    /// Raises the field length if the workspace would have little room to work in.
    static void make_room(Session& session, const Version& version) {
        interp::FieldLength field = session.field_length();
        const auto workspace =
            interp::open_workspace(version.workspace, session.dialects(), session.host().attention);
        if (2 * workspace->space().used() <= field.workspace_words()) return;
        field.maximum = std::max(
            field.maximum, std::min(field.limit, interp::FieldLength().limit + workspace->space().used()));
        session.set_field_length(field);
    }

    [[nodiscard]] std::size_t field_length() const {
        return static_cast<std::size_t>(job_.user().limits.field_length);
    }

    store::Time keep(Session& session, const Lab& lab, Copy::Kind kind) {
        // A workspace of another name is still to be saved under that.
        const bool own_name = to_utf8(session.assistant().workspace_name()) == lab.name;
        const interp::Image image = interp::encode_workspace(session.workspace(), {0, false});
        if (image.words + interp::FieldLength::interpreter > field_length())
            throw Problem("This workspace is too large to be marked. Erase what the lab does not need.");
        const store::Time now = job_.site().clock().time();
        labs_.keep(lab, user_, kind, dialect_of(session), image.bytes, now);
        if (own_name) session.assistant().mark_saved();
        return now;
    }

    void test_lab(Session& session, const Lab& lab) {
        put_away(session);
        const LabText text = read_lab(labs_.source(lab));
        const std::string workspace = interp::encode_workspace(session.workspace(), {0, false}).bytes;
        Examiner examiner(
            teachers_terms(job_.site(), session.workspace().dialect(), [this] { job_.attention().poll(); }),
            labs_.start_in(lab, dialect_of(session)));
        std::size_t open = 0;
        std::size_t passed = 0;
        for (const Check& check : text.checks) {
            if (check.hidden) continue;
            const Outcome outcome = examiner.examine(check, workspace, field_length());
            print_outcome(session, check, outcome);
            ++open;
            passed += outcome.passed ? 1 : 0;
        }
        const std::size_t hidden = text.checks.size() - open;
        say(session,
            (open == 0 ? "There is nothing to try here."
                       : std::to_string(passed) + " of " + counted(open, "check") + " passed.") +
                (hidden > 0 ? " Marking will also use " + counted(hidden, "hidden check") + '.' : "") +
                (passed == open ? " To hand in, type `)HANDIN`." : ""));
    }

    Job& job_;
    std::string user_;
    LabStore labs_;
};

}  // namespace

std::unique_ptr<interp::Labs> labs_for(Job& job) { return std::make_unique<JobLabs>(job); }

}  // namespace nos::classroom
