// Verifies all that a site has stored, and changes none of it.
#pragma once

#include <vector>

#include "permfiles/store/store.hpp"

namespace nos {

struct Inspection {
    std::int64_t users = 0;
    std::int64_t files = 0;
    /// Faults in the database itself, after which nothing in it can be trusted.
    std::vector<std::string> corruption{};
    /// Faults that cost one file or one held job.
    std::vector<std::string> damage{};
};

Inspection inspect(store::Store& store);

}  // namespace nos
