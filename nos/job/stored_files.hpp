// Writes a job's local files into its checkpoint, and reads them back. Of a direct access file only the
// identity, mode and position are written, and it is attached again. The records of any other go into parts,
// which are stored beside the checkpoint, so that the next need only store the parts that have changed.
#pragma once

#include "interp/workspace/encoding.hpp"
#include "permfiles/local_file.hpp"

namespace nos {

/// A run of a file's records, which it shares with the file.
struct CheckpointPart {
    /// Of the records' numbers, sizes and checksums. It is the name by which the checkpoint knows the part.
    std::int64_t digest = 0;
    std::size_t size = 0;
    std::vector<std::pair<std::int64_t, std::shared_ptr<const permfiles::Record>>> records{};

    [[nodiscard]] std::string encoded() const;
};

/// All that RECOVER needs of a job.
struct JobImage {
    /// Empty once the job has ended.
    std::string state{};
    std::vector<CheckpointPart> parts{};
};

class CheckpointWriter : public interp::Encoder {
public:
    void file(const permfiles::LocalFile& file);
    [[nodiscard]] JobImage finish() { return {take(), std::move(parts_)}; }

private:
    std::vector<CheckpointPart> parts_;
};

struct RestoredFile {
    /// One of `contents` and `attachment` is set; or neither, for a direct access file that has since gone or
    /// become busy.
    std::optional<permfiles::Contents> contents{};
    std::optional<permfiles::Attachment> attachment{};
    std::int64_t position = 0;
};

/// Gives the bytes of a stored part; none if it is missing or damaged.
using PartSource = std::function<std::string(std::int64_t digest)>;

class CheckpointReader : public interp::Decoder {
public:
    CheckpointReader(std::string_view state, PartSource parts)
        : Decoder(state, interp::Fault::file_damage), parts_(std::move(parts)) {}

    RestoredFile file(permfiles::Catalog& catalog);

    /// Checkpoints before version 3 had no parts.
    bool has_parts = true;

private:
    PartSource parts_;
};

}  // namespace nos
