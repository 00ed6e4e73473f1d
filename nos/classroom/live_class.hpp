// How each student of a class is getting on at this moment. It is worked out when a teacher asks, from what
// the jobs keep anyway, so it costs nothing at other times.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "accounts/classes.hpp"
#include "nos/timesharing/system.hpp"

namespace nos::classroom {

struct Glance {
    accounts::User student;
    /// In a word or two, as in "in the editor".
    std::string state{};
    /// Since the job last asked for a line or was given one; nothing if there is no job.
    std::optional<Seconds> idle{};
    /// Someone is at the job's terminal.
    bool present = false;
    std::string workspace{}, dialect{};
    /// Of the course: the lesson under way or else the highest that is finished, and how many are.
    int lesson = 0, lessons_finished = 0;
    std::string last_error{};
    Seconds error_age{};
    /// Why the student seems to be stuck; empty if there is no sign of it.
    std::string stuck{};
};

/// Those who seem stuck come first, then those who are present, and each of these by name.
std::vector<Glance> live_class(System& system, const accounts::Class& of);

/// Why a job that is connected seems to be stuck; empty if it does not.
std::string sign_of_trouble(const Activity& activity, Seconds now);

/// Of a user's terminal jobs, the one that is running, or else was used last. Null if there are none.
std::shared_ptr<Port> foremost(const std::vector<std::shared_ptr<Port>>& jobs);

}  // namespace nos::classroom
