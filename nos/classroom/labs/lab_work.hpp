// A student's work on labs, as one use of APL sees it: which lab the active workspace is for, the drafts that
// are kept of it, and the versions that can be opened in its place.
//
// Each workspace that is opened has one draft of its own. So neither a second window nor a fresh start
// overwrites what another has kept.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "interp/runtime/session.hpp"
#include "nos/classroom/labs/lab_store.hpp"
#include "nos/job/job.hpp"

namespace nos::classroom {

/// A workspace that )LAB could open.
struct Version {
    std::string workspace;
    std::string dialect;
    /// What the student is told of it.
    std::string description{};
};

class LabWork {
public:
    explicit LabWork(Job& job) : job_(job), user_(job.user().name), labs_(job.site().store()) {}

    std::optional<Lab> find(const std::string& name);
    /// The lab whose name the workspace has, or else that which it was opened for.
    std::optional<Lab> active_lab(interp::Session& session);

    Version version_of(const Copy& copy);
    /// The last draft or hand-in, or the student's own saved workspace of the lab's name if that is later.
    std::optional<Version> latest(interp::Session& session, const Lab& lab);
    /// Whether the active workspace is the lab's, and is the student's latest work on it or a version that
    /// was asked for.
    bool is_active(interp::Session& session, const Lab& lab);
    [[noreturn]] void open(interp::Session& session, const Lab& lab, const Version& version, bool chosen,
                           const std::function<void()>& announce);

    /// As `interp::Labs` describes them.
    void keep_draft(interp::Session& session);
    void put_away(interp::Session& session);
    /// Returns the time.
    store::Time hand_in(interp::Session& session, const Lab& lab);

private:
    /// What is known of a workspace, for as long as it is the active one.
    struct Sitting {
        std::string opened_for{};
        /// Its fingerprint when it was opened or last kept.
        std::size_t kept = 0;
        /// Its draft, and the name that it had then.
        std::int64_t draft = 0;
        std::string drafted_as{};
        /// The student asked for this version, and not for the latest.
        bool chosen = false;
    };

    bool has_changed(interp::Session& session, const Lab& lab, std::size_t fingerprint);
    store::Time keep(interp::Session& session, const Lab& lab, Copy::Kind kind, interp::Workspace& workspace);

    Job& job_;
    std::string user_;
    LabStore labs_;
    Sitting active_;
    /// For the workspace that is about to take its place.
    Sitting next_;
};

}  // namespace nos::classroom
