// Writes a local file into a job's checkpoint, and reads it back. A copy is stored whole; of a direct access
// file only the identity, mode and position are, and it is attached again.
#pragma once

#include "interp/workspace/encoding.hpp"
#include "permfiles/local_file.hpp"

namespace nos {

void encode_file(interp::Encoder& out, const permfiles::LocalFile& file);

struct RestoredFile {
    /// One of `contents` and `attachment` is set; or neither, for a direct access file that has since gone or
    /// become busy.
    std::optional<permfiles::Contents> contents{};
    std::optional<permfiles::Attachment> attachment{};
    std::int64_t position = 0;
};

RestoredFile decode_file(interp::Decoder& in, permfiles::Catalog& catalog);

}  // namespace nos
