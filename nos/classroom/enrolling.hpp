// Makes the accounts of a class list, and issues passwords.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "accounts/classes.hpp"
#include "accounts/rosters/roster.hpp"
#include "nos/site/site.hpp"

namespace nos::classroom {

using Slips = std::vector<accounts::Slip>;

/// Passwords are not stored, so this is given the slips before their accounts are committed, in order to
/// write them down. If it throws, nothing is changed. It must not use the site.
using SlipKeeper = std::function<void(const Slips&)>;

/// What the operator's list calls for. It may take any account that is not a teacher's into the class.
Slips plan_for_operator(Site& site, const accounts::Roster& roster,
                        const std::optional<accounts::Class>& into);
/// What a teacher's list calls for. Joining a class puts an account in its teacher's power, so the list is
/// matched only with that teacher's own students, and can give no limit higher than the teacher's.
Slips plan_for_teacher(Site& site, const accounts::Roster& roster, const accounts::Class& into);

/// Makes all of the plan's accounts, or none. A class with no id is made too.
void enrol(Site& site, const Slips& plan, const std::optional<accounts::Class>& into,
           const accounts::Progress& progress, const SlipKeeper& keep);

/// New passwords for the students who have never logged in.
Slips reissue(Site& site, const accounts::Class& of, const accounts::Progress& progress,
              const SlipKeeper& keep);
accounts::Slip reset_password(Site& site, const accounts::User& student);

}  // namespace nos::classroom
