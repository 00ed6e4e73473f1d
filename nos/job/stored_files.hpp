// Local files as part of a checkpoint.
#pragma once

#include "interp/workspace/encoding.hpp"
#include "permfiles/local_file.hpp"

namespace nos {

void encode_file(interp::Encoder& out, const permfiles::LocalFile& file);

struct RestoredFile {
    /// Neither, for a direct access file that has since gone or become busy.
    std::optional<permfiles::Contents> contents{};
    std::optional<permfiles::Attachment> attachment{};
    std::int64_t position = 0;
};

RestoredFile decode_file(interp::Decoder& in, permfiles::Catalog& catalog);

}  // namespace nos
