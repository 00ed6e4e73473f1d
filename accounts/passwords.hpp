// Log-in passwords, kept only as Argon2id hashes. Case does not matter in them, since many
// terminals have only capitals.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "accounts/hashing_queue.hpp"

namespace accounts {

/// Throws `Problem` unless the password can be typed at log-in.
void check_password_form(std::string_view password);

/// Seven random characters, for a slip.
std::string new_password();

/// Whoever gives a password from outside the site.
struct Caller {
    /// An address, and perhaps a colon and a port.
    std::string peer{};
    /// Is called now and then while the check waits its turn. It should throw if the caller has gone.
    std::function<void()> attend{};
};

struct Verdict {
    bool right = false;
    /// How long the caller must wait to be told that the password is wrong. It grows while many are guessing.
    std::chrono::duration<double> delay{};
};

class Passwords {
public:
    Passwords();

    std::string hash(std::string_view password);
    /// An empty hash matches nothing, but takes as long to say so.
    Verdict check(const std::string& user, const std::string& hash, std::string_view password,
                  const Caller& caller);

private:
    HashingQueue queue_{2};
};

}  // namespace accounts
