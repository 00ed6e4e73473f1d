// The users of a site, with their passwords, limits and usage. NOS calls a log-in name a "user number",
// though it may hold letters. A request that cannot be met throws `Problem`.
#pragma once

#include <functional>
#include <span>

#include "accounts/limits.hpp"
#include "accounts/passwords.hpp"
#include "accounts/usage.hpp"
#include "permfiles/store/store.hpp"

namespace accounts {

struct User {
    std::string name;
    std::string full_name;
    /// A public library has no password, and cannot log in.
    bool is_library;
    LimitSettings own_limits;
    /// The user's own settings over the site's.
    Limits limits;
    /// NOS's user index, which LIMITS shows.
    std::int64_t index;
    store::Time created, changed;
    Usage usage;
    /// As a class list gave them, if it did.
    std::string email{}, student_id{};
    bool is_teacher = false;
    bool has_logged_in = false;
    /// Changes whenever the password does.
    std::int64_t password_stamp = 0;
};

struct NewUser {
    std::string name{};
    std::string password{};
    std::string full_name{};
    LimitSettings limits{};
    std::string email{}, student_id{};
    bool is_teacher = false;
};

/// Is told how many of how many are done. It may throw, to give up.
using Progress = std::function<void(std::size_t done, std::size_t all)>;

/// The user number in capitals. Throws `Problem` unless it is 1 to 7 letters and digits.
std::string user_number(std::string_view name);

/// The users that an SQL clause picks. It may have one parameter, for `argument`.
std::vector<User> select_users(store::Transaction& transaction, std::string_view clause,
                               const std::optional<std::string>& argument = {});
void insert_user(store::Transaction& transaction, const NewUser& user, const std::string& hash,
                 store::Time now);
/// Gives an existing user whichever of the full name, address and id it lacked. A name that comes with
/// the same address is taken for a correction.
void complete_user(store::Transaction& transaction, const NewUser& user);
/// False, changing nothing, if the user has ever logged in.
bool replace_unused_password(store::Transaction& transaction, const std::string& name,
                             const std::string& hash, store::Time now);

class Accounts {
public:
    explicit Accounts(store::Store& store) : store_(store) {}

    std::optional<User> find(const std::string& name);
    /// Sorted by name.
    std::vector<User> all();
    /// A wrong name and a wrong password take the same time.
    Verdict check(const std::string& name, std::string_view password, const Caller& caller);
    /// For a job that is logged in already, or for the site itself.
    bool verify(const std::string& name, std::string_view password) {
        return check(name, password, {}).right;
    }

    void add(const NewUser& user, store::Time now);
    /// The hashes of their passwords, which are slow to make, and so are made before any transaction.
    std::vector<std::string> hashes_for(std::span<const NewUser> users, const Progress& progress);
    /// Does nothing if the name is there already.
    void add_library(const std::string& name, store::Time now);
    void update(const std::string& name, const std::optional<std::string>& password,
                const LimitSettings& limits, store::Time now);
    void make_teacher(const std::string& name);
    void note_log_in(const User& user);

    /// The limits of every user who has no setting of his or her own.
    void set_site_limits(const LimitSettings& limits);

private:
    store::Store& store_;
    Passwords passwords_;
};

}  // namespace accounts
