// The labs of a site, and the workspaces that belong to them: what students start from, their drafts and
// their hand-ins. These are no permanent files, so no command can reach them, and they count against no
// quota.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "accounts/classes.hpp"
#include "nos/classroom/labs/lab_text.hpp"

namespace nos::classroom {

struct Lab {
    std::int64_t id;
    std::string class_name, name, title;
    /// 0 for none.
    store::Time due;

    [[nodiscard]] bool is_late(store::Time handed_in) const { return due != 0 && handed_in > due; }
};

/// The entry of a workspace that is kept for a lab.
struct Copy {
    enum class Kind : std::uint8_t { start, draft, hand_in, former_start };

    std::int64_t id;
    Kind kind;
    std::string dialect;
    store::Time made;
    /// The student has saved a workspace of the lab's name since.
    bool outdated;
    /// For each check, 1 or 0; nothing until it has been marked.
    std::optional<std::string> passed;
};

class LabStore {
public:
    /// Beyond so many of each, a student's oldest drafts and hand-ins go, except for the last hand-in on
    /// time.
    static constexpr int copies_kept = 10;

    explicit LabStore(store::Store& store) : store_(store) {}

    /// Takes the place of any lab of that name, whose students keep their work, and whose due date stands
    /// unless the text has one. `starts` has a workspace for each dialect, by its name.
    void publish(const accounts::Class& to, const LabText& text, const std::string& source,
                 const std::map<std::string, std::string>& starts, store::Time now);
    /// Throws `accounts::Problem` if any student has work in it.
    void unpublish(const Lab& lab);

    std::vector<Lab> of_class(const accounts::Class& of);
    std::optional<Lab> find(const accounts::Class& of, const std::string& name);
    /// Throws `accounts::Problem` if there is none.
    Lab named(const accounts::Class& of, const std::string& name);
    /// Those of the user's classes, as a student or as their teacher. Where two classes use one name, the lab
    /// that reached the user later has a digit added to it.
    std::vector<Lab> of_user(const std::string& user);
    std::string source(const Lab& lab);

    /// The dialects in which the lab can be begun.
    std::vector<std::string> dialects(const Lab& lab);
    /// Empty if there has never been one in that dialect. One that is no longer offered is kept for the work
    /// that was begun from it.
    std::string start_in(const Lab& lab, std::string_view dialect);
    bool has_start_in(const Lab& lab, std::string_view dialect);
    /// The user's drafts and hand-ins, from the latest.
    std::vector<Copy> copies(const Lab& lab, const std::string& user);
    std::vector<Copy> hand_ins(const Lab& lab, const std::string& user);
    /// The id of each user's latest.
    std::map<std::string, std::int64_t> latest_hand_ins(const Lab& lab);
    /// Throws `permfiles::Refusal` if it is damaged or has gone.
    std::string workspace(const Copy& copy);

    /// Adds a draft or a hand-in, in place of an earlier draft of the same workspace if one is named. Returns
    /// its id.
    std::int64_t keep(const Lab& lab, const std::string& user, Copy::Kind kind, std::string_view dialect,
                      std::string_view workspace, std::int64_t earlier_draft, store::Time now);
    /// Does nothing if the lab has meanwhile been published with another source.
    void record_marks(const Copy& copy, const std::string& source, const std::string& passed);

private:
    store::Store& store_;
};

}  // namespace nos::classroom
