// Finds the latest of a student's work, opens it, and keeps drafts and hand-ins.
#include "nos/classroom/labs/lab_work.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "interp/runtime/unsaved_work.hpp"
#include "interp/workspace/fingerprint.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/classroom/labs/dates.hpp"

namespace nos::classroom {
namespace {

using interp::Session;
using interp::Workspace;

std::unique_ptr<Workspace> opened(Session& session, std::string_view bytes, interp::Attention& attention) {
    return interp::open_workspace(bytes, session.dialects(), attention);
}

std::size_t fingerprint_of(Workspace& workspace) {
    return interp::fingerprint(interp::user_globals(workspace));
}

std::string name_of(Session& session) { return characters::to_utf8(session.assistant().workspace_name()); }

/// The student's own workspace of the lab's name, if there is one that can be worked on.
std::optional<Version> saved_version(Session& session, const Lab& lab) {
    try {
        const interp::StoredWorkspace saved = session.host().library.load({.name = lab.name});
        if (saved.sealed) return std::nullopt;
        return Version{saved.bytes,
                       std::string(opened(session, saved.bytes, session.host().attention)->dialect().name()),
                       "This is your own work, as you last saved it."};
    } catch (const interp::Error& error) {
        if (error.cause() != interp::Cause::not_found && error.fault() != interp::Fault::ws_not_found) throw;
        return std::nullopt;
    }
}

/// Raises the field length if a workspace of so many words would have little room to work in.
void make_room(Session& session, std::size_t words) {
    interp::FieldLength field = session.field_length();
    if (2 * words <= field.workspace_words()) return;
    field.maximum = std::max(field.maximum, std::min(field.limit, interp::FieldLength().limit + words));
    session.set_field_length(field);
}

}  // namespace

std::optional<Lab> LabWork::find(const std::string& name) {
    if (name.empty()) return std::nullopt;
    const std::vector<Lab> all = labs_.of_user(user_);
    const auto lab = std::ranges::find(all, name, &Lab::name);
    return lab == all.end() ? std::nullopt : std::optional(*lab);
}

std::optional<Lab> LabWork::active_lab(Session& session) {
    const std::optional<Lab> named = find(name_of(session));
    return named ? named : find(active_.opened_for);
}

Version LabWork::version_of(const Copy& copy) {
    const std::string what = copy.kind == Copy::Kind::draft ? "your own work, as you left it at "
                                                            : "the work that you handed in at ";
    return {labs_.workspace(copy), copy.dialect, "This is " + what + to_the_minute(copy.made) + '.'};
}

std::optional<Version> LabWork::latest(Session& session, const Lab& lab) {
    const std::vector<Copy> copies = labs_.copies(lab, user_);
    if (copies.empty() || copies.front().outdated)
        if (std::optional<Version> saved = saved_version(session, lab)) return saved;
    return copies.empty() ? std::nullopt : std::optional(version_of(copies.front()));
}

bool LabWork::is_active(Session& session, const Lab& lab) {
    if (name_of(session) != lab.name || session.workspace().sealed()) return false;
    if (active_.chosen || session.assistant().unsaved()) return true;
    const std::optional<Version> own = latest(session, lab);
    const std::string stored =
        own ? own->workspace : labs_.start_in(lab, session.workspace().dialect().name());
    return !stored.empty() && fingerprint_of(*opened(session, stored, session.host().attention)) ==
                                  fingerprint_of(session.workspace());
}

void LabWork::open(Session& session, const Lab& lab, const Version& version, bool chosen,
                   const std::function<void()>& announce) {
    const std::unique_ptr<Workspace> workspace = opened(session, version.workspace, session.host().attention);
    make_room(session, workspace->space().used());
    session.load({.name = lab.name}, {version.workspace, {}, false}, [&] {
        next_ = {.opened_for = lab.name, .kept = fingerprint_of(*workspace), .chosen = chosen};
        announce();
    });
}

store::Time LabWork::keep(Session& session, const Lab& lab, Copy::Kind kind, Workspace& workspace) {
    const interp::Image image = interp::encode_workspace(workspace, {0, false});
    if (std::cmp_greater(image.words + interp::FieldLength::interpreter, job_.user().limits.field_length))
        throw accounts::Problem(
            "This workspace is too large to be marked. Erase what the lab does not need.");
    const store::Time now = job_.site().clock().time();
    // Under a new name the workspace may be turning into something else, so the draft from before then stays.
    const std::string name = name_of(session);
    const std::int64_t earlier = name == active_.drafted_as ? active_.draft : 0;
    const std::int64_t id =
        labs_.keep(lab, user_, kind, workspace.dialect().name(), image.bytes, earlier, now);
    active_ = {lab.name, fingerprint_of(workspace), kind == Copy::Kind::draft ? id : 0, name};
    // It is also still to be saved under that name.
    if (name == lab.name) session.assistant().mark_saved();
    return now;
}

// An old job that has done nothing new must not come to hold the latest work.
bool LabWork::has_changed(Session& session, const Lab& lab, std::size_t fingerprint) {
    if (fingerprint == 0) return false;
    const bool has_own_name = name_of(session) == lab.name;
    if (has_own_name && !session.assistant().unsaved() && fingerprint == fingerprint_of(session.workspace()))
        return false;
    if (active_.kept != 0)
        return fingerprint != active_.kept || (has_own_name && session.assistant().unsaved());
    // It has come from )LOAD, or from a checkpoint, which does not say what had been kept.
    interp::Attention calm;
    return std::ranges::none_of(labs_.copies(lab, user_), [&](const Copy& copy) {
        return fingerprint_of(*opened(session, labs_.workspace(copy), calm)) == fingerprint;
    });
}

void LabWork::keep_draft(Session& session) {
    try {
        const std::string name = name_of(session);
        const bool renamed = !active_.opened_for.empty() && name != active_.opened_for;
        if (session.workspace().sealed() || (name.empty() && !renamed)) return;
        if (!renamed && !session.defining() && !session.assistant().unsaved()) return;
        const std::optional<Lab> lab = active_lab(session);
        if (!lab) return;
        // The job's own attention may be calling for the job to end.
        interp::Attention calm;
        const std::unique_ptr<Workspace> edited =
            session.defining() ? interp::with_open_definition(session, calm) : nullptr;
        Workspace& workspace = edited ? *edited : session.workspace();
        if (has_changed(session, *lab, fingerprint_of(workspace)))
            keep(session, *lab, Copy::Kind::draft, workspace);
    } catch (const std::exception& error) {
        spdlog::warn("no draft of a lab was kept for {}: {}", user_, error.what());
    }
}

void LabWork::put_away(Session& session) {
    keep_draft(session);
    active_ = std::exchange(next_, {});
}

store::Time LabWork::hand_in(Session& session, const Lab& lab) {
    if (fingerprint_of(session.workspace()) == 0)
        throw accounts::Problem("This workspace is empty, so nothing is handed in. `)LAB " + lab.name +
                                "` opens your latest work.");
    return keep(session, lab, Copy::Kind::hand_in, session.workspace());
}

}  // namespace nos::classroom
