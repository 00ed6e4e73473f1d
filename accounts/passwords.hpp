// Log-in passwords, kept only as Argon2id hashes. Case does not matter in them, since many
// terminals have only capitals.
#pragma once

#include <semaphore>
#include <string>
#include <string_view>

namespace accounts {

/// Throws `Problem` unless the password can be typed at log-in.
void check_password_form(std::string_view password);

class Passwords {
public:
    Passwords();

    std::string hash(std::string_view password);
    /// An empty hash matches nothing, but takes as long to say so.
    bool matches(const std::string& hash, std::string_view password);

private:
    /// Each hash takes 19 MiB and a processor, so a class that logs in together takes turns.
    std::counting_semaphore<> turns_{2};
};

}  // namespace accounts
