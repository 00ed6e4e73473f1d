// The exception for any error of the database.
#pragma once

#include <stdexcept>
#include <string>

namespace store {

class Failure : public std::runtime_error {
public:
    Failure(const std::string& message, bool disk_full)
        : std::runtime_error(message), disk_full_(disk_full) {}
    [[nodiscard]] bool disk_full() const { return disk_full_; }

private:
    bool disk_full_;
};

}  // namespace store
