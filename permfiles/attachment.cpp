// Attachments as open file description locks, which also conflict between the threads of one process.
#include "permfiles/attachment.hpp"

#include <fcntl.h>

#include "permfiles/refusal.hpp"

namespace permfiles {
namespace {

struct flock byte_for(std::int64_t file, Mode mode, short type) {
    struct flock range{};
    range.l_type = type;
    range.l_whence = SEEK_SET;
    range.l_start = file * static_cast<std::int64_t>(mode_table.size()) + static_cast<std::int64_t>(mode);
    range.l_len = 1;
    return range;
}

void check(bool succeeded) {
    if (!succeeded) throw Refusal("DEVICE NOT READY");
}

}  // namespace

std::optional<Attachment> Attachment::take(const Disk& disk, store::Transaction& /*transaction*/,
                                           std::int64_t file, Mode mode) {
    store::Descriptor lock(::open(disk.lock_file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    check(static_cast<bool>(lock));
    for (const ModeRow& other : mode_table) {
        if (compatible(mode, other.mode)) continue;
        struct flock holder = byte_for(file, other.mode, F_WRLCK);
        check(::fcntl(lock.get(), F_OFD_GETLK, &holder) == 0);
        if (holder.l_type != F_UNLCK) return std::nullopt;
    }
    struct flock own = byte_for(file, mode, F_RDLCK);
    check(::fcntl(lock.get(), F_OFD_SETLK, &own) == 0);
    return Attachment(std::move(lock), file, mode);
}

void remove_purged_files(const Disk& disk, store::Transaction& transaction) {
    std::vector<std::int64_t> purged;
    for (store::Query row = transaction.query("SELECT id FROM files WHERE name IS NULL"); row.next();)
        purged.push_back(row.integer(0));
    for (const std::int64_t file : purged)
        // Write mode shares with no other, so this succeeds only if no one has the file attached.
        if (Attachment::take(disk, transaction, file, Mode::write))
            transaction.execute("DELETE FROM files WHERE id = ?", file);
}

}  // namespace permfiles
