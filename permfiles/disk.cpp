// The system calls for locks on bytes.
#include "permfiles/disk.hpp"

#include <fcntl.h>

#include "permfiles/store/byte_range.hpp"

namespace permfiles {
namespace {

void check(bool succeeded) {
    if (!succeeded) throw Refusal("DEVICE NOT READY");
}

}  // namespace

ByteLocks::ByteLocks(const Disk& disk)
    : file_(::open(disk.lock_file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    check(static_cast<bool>(file_));
}

bool ByteLocks::held_elsewhere(std::int64_t byte) const {
    struct flock holder = store::one_byte(byte, F_WRLCK);
    check(::fcntl(file_.get(), F_OFD_GETLK, &holder) == 0);
    return holder.l_type != F_UNLCK;
}

void ByteLocks::hold(std::int64_t byte) const {
    struct flock own = store::one_byte(byte, F_RDLCK);
    check(::fcntl(file_.get(), F_OFD_SETLK, &own) == 0);
}

}  // namespace permfiles
