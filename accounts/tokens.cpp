// Tokens and their BLAKE2b digests, from libsodium.
#include "accounts/tokens.hpp"

#include <sodium.h>

#include <array>

namespace accounts {

std::string new_token() {
    std::array<unsigned char, 32> bits{};
    randombytes_buf(bits.data(), bits.size());
    std::array<char, 2 * bits.size() + 1> digits{};
    return sodium_bin2hex(digits.data(), digits.size(), bits.data(), bits.size());
}

std::string digest_of(const std::string& token) {
    std::string digest(crypto_generichash_BYTES, '\0');
    crypto_generichash(reinterpret_cast<unsigned char*>(digest.data()), digest.size(),
                       reinterpret_cast<const unsigned char*>(token.data()), token.size(), nullptr, 0);
    return digest;
}

}  // namespace accounts
