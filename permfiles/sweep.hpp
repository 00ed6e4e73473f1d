// Deletes the contents that no file, copy or batch job holds any longer. Large ones go a slice at a time, and
// whoever let go of them does the waiting.
#pragma once

#include "permfiles/disk.hpp"
#include "permfiles/stored_records.hpp"

namespace permfiles {

/// The byte that is locked while contents with no holder are being written or swept, and must be left alone.
constexpr std::int64_t claim_on(std::int64_t contents) { return (std::int64_t{1} << 60) + contents; }

class Sweep {
public:
    Sweep(const Disk& disk, std::string user) : disk_(disk), user_(std::move(user)) {}

    /// Claims what is loose, and deletes a slice of it, as the last work of a writing transaction.
    void begin(store::Transaction& transaction);
    /// Deletes the rest, once that transaction has been committed and closed. What is left, because `go_on`
    /// said no or the disk failed, falls to the next sweep.
    void finish(const std::function<bool()>& go_on = [] { return true; });

private:
    /// Returns how many of the claimed are still there.
    std::size_t delete_a_slice(store::Transaction& transaction);

    const Disk& disk_;
    std::string user_;
    std::optional<ByteLocks> claims_;
    std::vector<std::int64_t> claimed_;
};

/// Commits `work`, even on a full disk, and then gives the space that it freed back to the host.
void delete_and_sweep(
    const Disk& disk, const std::string& user, const std::function<void(store::Transaction&)>& work,
    const std::function<bool()>& go_on = [] { return true; });

}  // namespace permfiles
