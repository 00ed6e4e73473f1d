// The range for a lock on one byte of a file.
#pragma once

#include <fcntl.h>

#include <cstdint>

namespace store {

inline struct flock one_byte(std::int64_t byte, short type) {
    struct flock range{};
    range.l_type = type;
    range.l_whence = SEEK_SET;
    range.l_start = byte;
    range.l_len = 1;
    return range;
}

}  // namespace store
