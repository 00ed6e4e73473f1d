// The removing of users, which can be undone for as long as their safety net lasts. Meanwhile all that was a
// user's goes by an alias that is no user number, so the number itself is free at once.
#pragma once

#include "accounts/accounts.hpp"

namespace accounts {

struct RemovedUser {
    std::string name;
    store::Time removed, expires;
};

struct Removal {
    std::string name;
    std::int64_t files;
    /// For how long it can be undone: the user's RD.
    std::int64_t days;
    /// It also takes anyone of that number who was removed before.
    bool for_good;
};

/// What removing a user would do. Throws `Problem` if there is nobody to remove.
Removal plan_removal(store::Store& store, const std::string& name, bool for_good);
/// The user's jobs are deleted, whatever else is kept. It works on a full disk.
void remove_user(store::Store& store, const Removal& removal, store::Time now);
/// Brings back the user of that number who was removed last, as `new_name`.
void restore_user(store::Store& store, const std::string& name, const std::string& new_name, store::Time now);
/// Those who can be restored, the latest first.
std::vector<RemovedUser> removed_users(store::Store& store, store::Time now);
void forget_expired_users(store::Store& store, store::Time now);

}  // namespace accounts
