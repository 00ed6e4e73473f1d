// The random tokens by which a browser shows that it has logged in.
#pragma once

#include <string>

namespace accounts {

/// 256 bits, in hexadecimal.
std::string new_token();
/// Only digests are kept and compared, so neither a backup nor the time of a comparison gives a token away.
std::string digest_of(const std::string& token);

}  // namespace accounts
