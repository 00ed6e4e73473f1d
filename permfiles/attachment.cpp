// The taking of attachments, and the end of files that were purged while attached.
#include "permfiles/attachment.hpp"

namespace permfiles {
namespace {

std::int64_t byte_for(std::int64_t file, Mode mode) {
    return file * static_cast<std::int64_t>(mode_table.size()) + static_cast<std::int64_t>(mode);
}

}  // namespace

std::optional<Attachment> Attachment::take(const Disk& disk, store::Transaction& /*transaction*/,
                                           std::int64_t file, Mode mode) {
    ByteLocks lock(disk);
    for (const ModeRow& other : mode_table)
        if (!compatible(mode, other.mode) && lock.held_elsewhere(byte_for(file, other.mode)))
            return std::nullopt;
    lock.hold(byte_for(file, mode));
    return Attachment(std::move(lock), file, mode);
}

void remove_purged_files(const Disk& disk, store::Transaction& transaction) {
    std::vector<std::int64_t> purged;
    for (store::Query row =
             transaction.query("SELECT id FROM files INDEXED BY purged_files WHERE name IS NULL");
         row.next();)
        purged.push_back(row.integer(0));
    for (const std::int64_t file : purged)
        // Write mode shares with no other, so this succeeds only if no one has the file attached.
        if (Attachment::take(disk, transaction, file, Mode::write))
            transaction.execute("DELETE FROM files WHERE id = ?", file);
}

}  // namespace permfiles
