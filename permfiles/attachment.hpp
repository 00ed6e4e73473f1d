// An attachment is a job's claim to use a direct access file in place, in one mode. While it lasts, no one
// can attach the file in a mode that conflicts.
//
// It is a lock on one byte of the site's lock file, chosen by the file and the mode.
#pragma once

#include "permfiles/disk.hpp"
#include "permfiles/modes.hpp"

namespace permfiles {

class Attachment {
public:
    /// Nothing if the file is attached in a mode that excludes this one. The transaction, which must
    /// be a writing one, keeps two jobs from deciding at once.
    static std::optional<Attachment> take(const Disk& disk, store::Transaction& transaction,
                                          std::int64_t file, Mode mode);

    [[nodiscard]] std::int64_t file() const { return file_; }
    [[nodiscard]] Mode mode() const { return mode_; }

private:
    Attachment(ByteLocks lock, std::int64_t file, Mode mode)
        : lock_(std::move(lock)), file_(file), mode_(mode) {}

    ByteLocks lock_;
    std::int64_t file_;
    Mode mode_;
};

/// Removes the files that were purged while attached, and no longer are.
void remove_purged_files(const Disk& disk, store::Transaction& transaction);

}  // namespace permfiles
