// The checksum that is stored with records and checkpoints.
#pragma once

#include <boost/crc.hpp>
#include <cstdint>
#include <string_view>

namespace store {

/// CRC-32. SQLite does not notice damage inside a stored value.
inline std::int64_t checksum(std::string_view bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

}  // namespace store
