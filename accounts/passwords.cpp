// Hashing and verifying with libsodium, a few passwords at a time.
#include "accounts/passwords.hpp"

#include <sodium.h>

#include <algorithm>

#include "accounts/limits.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

constexpr unsigned long long passes = 2;
constexpr std::size_t memory_bytes = std::size_t{19} << 20;
constexpr std::size_t longest_password = 64;

std::string hash_of(std::string_view password) {
    const std::string folded = characters::capitals(password);
    std::array<char, crypto_pwhash_STRBYTES> text{};
    if (crypto_pwhash_str_alg(text.data(), folded.data(), folded.size(), passes, memory_bytes,
                              crypto_pwhash_ALG_ARGON2ID13) != 0)
        throw std::bad_alloc();
    return text.data();
}

bool matches(const std::string& hash, std::string_view password) {
    if (hash.empty()) {
        hash_of(password);
        return false;
    }
    const std::string folded = characters::capitals(password);
    return crypto_pwhash_str_verify(hash.c_str(), folded.data(), folded.size()) == 0;
}

}  // namespace

void check_password_form(std::string_view password) {
    const auto typable = [](char c) { return c > ' ' && c <= '~' && c != ','; };
    if (password.empty() || password.size() > longest_password || !std::ranges::all_of(password, typable))
        throw Problem("a password is 1 to 64 ASCII characters, with no blank or comma");
}

// No character is easily mistaken for another on paper, and the first four are letters, so that a spreadsheet
// never takes it for a number.
std::string new_password() {
    constexpr std::string_view letters = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";
    std::string password;
    while (password.size() < 7)
        password += letters[randombytes_uniform(password.size() < 4 ? 24 : letters.size())];
    return password;
}

Passwords::Passwords() {
    if (sodium_init() < 0) throw Problem("libsodium cannot start");
}

std::string Passwords::hash(std::string_view password) {
    HashingQueue::Place place(queue_, {});
    place.prove();
    place.wait_for_turn();
    return hash_of(password);
}

Verdict Passwords::check(const std::string& user, const std::string& hash, std::string_view password,
                         const Caller& caller) {
    // A wrong name is remembered, so it is cut short, though still too long to be a user number.
    constexpr std::size_t longest_name = 8;
    HashingQueue::Place place(queue_,
                              {user.substr(0, longest_name), caller.peer.substr(0, caller.peer.rfind(':'))});
    place.wait_for_turn(caller.attend);
    if (!matches(hash, password)) return {.delay = place.book_refusal()};
    place.prove();
    return {.right = true};
}

}  // namespace accounts
