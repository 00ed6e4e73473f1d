// The safety net: copies of files that were replaced or purged, and of workspaces that were discarded
// unsaved. NOS had none. A copy is its owner's alone, lies outside the quota, and lasts until it is too old
// or newer ones need the room.
#pragma once

#include "permfiles/disk.hpp"
#include "permfiles/records.hpp"

namespace permfiles {

/// The bounds on one user's copies. With either at 0, none are kept.
struct Retention {
    std::int64_t days = 0;
    std::int64_t prus = 0;

    /// An empty file is not worth keeping, and one of more than half the room would cost too many others.
    [[nodiscard]] bool admits(std::int64_t words) const {
        return days > 0 && words > 0 && permfiles::prus(words) <= prus / 2;
    }
};

/// How the work would have been lost. The values are stored in the database, and must not change.
enum class Loss : std::uint8_t {
    replaced,
    purged,
    logged_off,
    left_apl,
    loaded_over,
    cleared,
    /// A limit of time or SRUs, or STOP, ended the command.
    stopped,
    /// The line was lost or idle, and nobody came back for the job.
    expired,
    /// By the operator, or by a fault.
    dropped,
};

/// What a copy is of.
struct Original {
    /// Empty for a workspace that had none.
    std::string name{};
    Loss loss = Loss::replaced;
    bool direct = false;
    std::string password{};
};

/// A workspace or a tied file that was never stored.
struct Discarded {
    Original original;
    Contents contents;
    store::Time when;
    /// Its owner's user index and time of creation, which outlast a removal, and pass to no later user of the
    /// same number.
    std::int64_t user_index;
    store::Time user_created;
};

struct KeptCopy {
    /// It counts up for each owner, and is never used again.
    std::int64_t number;
    Original original;
    store::Time kept, expires;
    std::int64_t contents;
    Layout layout;
    bool mentioned;
};

/// Makes stored contents a copy of the owner's, and lets older ones go if they must. False if it is not
/// admitted.
bool keep_copy(store::Transaction& transaction, const std::string& owner, const Original& original,
               std::int64_t contents, const Retention& retention, store::Time now);
/// Newest first.
std::vector<KeptCopy> copies_of(store::Transaction& transaction, const std::string& owner, store::Time now);
std::optional<KeptCopy> find_copy(store::Transaction& transaction, const std::string& owner,
                                  std::int64_t number, store::Time now);

/// Deletes the copies that have expired and whatever else was left behind, and gives the space back.
void tidy(const Disk& disk, const std::function<bool()>& go_on);

}  // namespace permfiles
