// The address by which other machines can reach this one.
#pragma once

#include <string>

namespace nos {

/// The first IPv4 address that is not loopback's; empty if there is none.
std::string own_address();

}  // namespace nos
