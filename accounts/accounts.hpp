// The users of a site, with their passwords, limits and usage. NOS calls a log-in name a "user number",
// though it may hold letters. A request that cannot be met throws `Problem`.
#pragma once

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
};

struct NewUser {
    std::string name{};
    std::string password{};
    std::string full_name{};
    LimitSettings limits{};
};

/// The user number in capitals. Throws `Problem` unless it is 1 to 7 letters and digits.
std::string user_number(std::string_view name);

class Accounts {
public:
    explicit Accounts(store::Store& store) : store_(store) {}

    std::optional<User> find(const std::string& name);
    /// Sorted by name.
    std::vector<User> all();
    /// A wrong name and a wrong password take the same time.
    bool verify(const std::string& name, std::string_view password);

    /// Adds all of them or none.
    void add(const std::vector<NewUser>& users, store::Time now);
    /// Does nothing if the name is there already.
    void add_library(const std::string& name, store::Time now);
    void update(const std::string& name, const std::optional<std::string>& password,
                const LimitSettings& limits, store::Time now);
    /// With all the user's files and jobs.
    void remove(const std::string& name);

    /// The limits of every user who has no setting of his or her own.
    void set_site_limits(const LimitSettings& limits);

private:
    store::Store& store_;
    Passwords passwords_;
};

}  // namespace accounts
