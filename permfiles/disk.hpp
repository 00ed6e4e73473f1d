// What all the catalogs of a site share: its database, and a file whose bytes are locked to say what is in
// use.
#pragma once

#include <functional>

#include "permfiles/refusal.hpp"
#include "permfiles/store/descriptor.hpp"
#include "permfiles/store/store.hpp"

namespace permfiles {

struct Disk {
    store::Store& store;
    std::filesystem::path lock_file;
    std::function<store::Time()> now;
};

/// Locks on bytes of the lock file. They are open file description locks: every process on the site sees
/// them, they also conflict between the threads of one, and they cannot outlive a process that dies.
class ByteLocks {
public:
    explicit ByteLocks(const Disk& disk);

    /// Whether any other `ByteLocks` has this byte.
    [[nodiscard]] bool held_elsewhere(std::int64_t byte) const;
    /// Others may have the same byte.
    void hold(std::int64_t byte) const;

private:
    store::Descriptor file_;
};

}  // namespace permfiles
