// The removing of users, which can be undone for as long as their safety net lasts. Meanwhile all that was a
// user's goes by an alias that is no user number, so the number itself is free at once.
#pragma once

#include "accounts/accounts.hpp"

namespace accounts {

struct RemovedUser {
    std::string name;
    store::Time removed, expires;
    std::int64_t files;
    std::string full_name;
};

struct Removal {
    std::string name;
    std::int64_t files;
    /// For how long it can be undone: the user's RD.
    std::int64_t days;
    /// The name under which it is stored: an alias, for a user who has been removed already.
    std::string row;
};

/// What removing a user would do. For good, and with no present user of that number, it means the one who was
/// removed last. Throws `Problem` if there is nobody to remove.
Removal plan_removal(store::Store& store, const std::string& name, bool for_good);
/// The user's batch jobs are deleted, whatever else is kept. It works on a full disk.
void remove_user(store::Store& store, const Removal& removal, store::Time now);
/// Brings back the user of that number who was removed last, as `new_name`.
void restore_user(store::Store& store, const std::string& name, const std::string& new_name, store::Time now);
/// Those who can be restored, the latest first.
std::vector<RemovedUser> removed_users(store::Store& store, store::Time now);
void forget_expired_users(store::Store& store, store::Time now);

}  // namespace accounts
