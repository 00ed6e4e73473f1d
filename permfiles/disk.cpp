// The system calls for locks on bytes.
#include "permfiles/disk.hpp"

#include <fcntl.h>

namespace permfiles {
namespace {

struct flock one_byte(std::int64_t byte, short type) {
    struct flock range{};
    range.l_type = type;
    range.l_whence = SEEK_SET;
    range.l_start = byte;
    range.l_len = 1;
    return range;
}

void check(bool succeeded) {
    if (!succeeded) throw Refusal("DEVICE NOT READY");
}

}  // namespace

ByteLocks::ByteLocks(const Disk& disk)
    : file_(::open(disk.lock_file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    check(static_cast<bool>(file_));
}

bool ByteLocks::held_elsewhere(std::int64_t byte) const {
    struct flock holder = one_byte(byte, F_WRLCK);
    check(::fcntl(file_.get(), F_OFD_GETLK, &holder) == 0);
    return holder.l_type != F_UNLCK;
}

void ByteLocks::hold(std::int64_t byte) const {
    struct flock own = one_byte(byte, F_RDLCK);
    check(::fcntl(file_.get(), F_OFD_SETLK, &own) == 0);
}

}  // namespace permfiles
