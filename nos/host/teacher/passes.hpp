// The tokens that admit to the teacher's page: one for each log-in, and the one that makes a site's first
// teacher. They are kept in memory only, and only as digests.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "nos/site/site.hpp"

namespace nos::teacher {

class Passes {
public:
    explicit Passes(Site& site) : site_(site) {}

    std::string issue(const accounts::User& teacher);
    void revoke(const std::string& token);
    /// Whether it was issued and has not run out. This does not wait for the database.
    bool is_known(const std::string& token) { return find(token).has_value(); }
    /// Nothing if it is not known, or the teacher's password has changed since.
    std::optional<accounts::User> holder(const std::string& token);

    /// Empty if the site has a teacher already.
    std::string invite_first_teacher();
    /// Runs `make_teacher` if the invitation is good, and uses it up unless that throws.
    bool accept_invitation(const std::string& token, const std::function<void()>& make_teacher);

private:
    struct Pass {
        std::string teacher;
        std::int64_t password_stamp;
        Seconds ends;
    };

    std::optional<Pass> find(const std::string& token);
    bool has_teacher();

    Site& site_;
    std::mutex mutex_;
    std::map<std::string, Pass> passes_;
    std::mutex invitation_mutex_;
    std::string invitation_;
};

}  // namespace nos::teacher
