// The issuing and checking of tokens.
#include "nos/host/teacher/passes.hpp"

#include <algorithm>
#include <chrono>

#include "accounts/tokens.hpp"

namespace nos::teacher {

std::string Passes::issue(const accounts::User& teacher) {
    constexpr std::chrono::hours lifetime(12);
    std::string token = accounts::new_token();
    const Seconds now = site_.clock().elapsed();
    const std::lock_guard lock(mutex_);
    std::erase_if(passes_, [now](const auto& pass) { return pass.second.ends < now; });
    passes_[accounts::digest_of(token)] = {teacher.name, teacher.password_stamp, now + lifetime};
    return token;
}

void Passes::revoke(const std::string& token) {
    const std::lock_guard lock(mutex_);
    passes_.erase(accounts::digest_of(token));
}

std::optional<Passes::Pass> Passes::find(const std::string& token) {
    const std::lock_guard lock(mutex_);
    const auto pass = passes_.find(accounts::digest_of(token));
    return pass != passes_.end() && pass->second.ends > site_.clock().elapsed() ? std::optional(pass->second)
                                                                                : std::nullopt;
}

std::optional<accounts::User> Passes::holder(const std::string& token) {
    const std::optional<Pass> pass = find(token);
    const std::optional<accounts::User> user = pass ? site_.accounts().find(pass->teacher) : std::nullopt;
    return user && user->is_teacher && user->password_stamp == pass->password_stamp ? user : std::nullopt;
}

bool Passes::has_teacher() {
    return std::ranges::any_of(site_.accounts().all(), &accounts::User::is_teacher);
}

std::string Passes::invite_first_teacher() {
    const std::lock_guard lock(invitation_mutex_);
    if (has_teacher()) return {};
    std::string token = accounts::new_token();
    invitation_ = accounts::digest_of(token);
    return token;
}

bool Passes::accept_invitation(const std::string& token, const std::function<void()>& make_teacher) {
    const std::lock_guard lock(invitation_mutex_);
    if (accounts::digest_of(token) != invitation_ || has_teacher()) return false;
    make_teacher();
    invitation_.clear();
    return true;
}

}  // namespace nos::teacher
