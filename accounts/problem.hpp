// The exception that the code in accounts/ throws.
#pragma once

#include <stdexcept>

namespace accounts {

/// A user number, password, limit or class list is refused. The message is for the person who gave it.
class Problem : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace accounts
