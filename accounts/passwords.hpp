// Log-in passwords, kept only as Argon2id hashes. Case does not matter in them, since many
// terminals have only capitals.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>

namespace accounts {

/// Throws `Problem` unless the password can be typed at log-in.
void check_password_form(std::string_view password);

/// Seven random characters, for a slip.
std::string new_password();

class Passwords {
public:
    Passwords();

    std::string hash(std::string_view password);
    /// An empty hash matches nothing, but takes as long to say so.
    bool matches(const std::string& hash, std::string_view password);

private:
    class Turn;

    // Each hash takes 19 MiB and a processor, so a class that logs in together takes turns. This is no
    // std::counting_semaphore, because GCC 12's can miss a release and leave a thread asleep.
    std::mutex mutex_;
    std::condition_variable turn_ended_;
    int free_turns_ = 2;
};

}  // namespace accounts
