// The encoding of a local file in a checkpoint, and the cutting of it into parts.
#include "nos/job/stored_files.hpp"

#include <boost/container_hash/hash.hpp>

#include "permfiles/coded.hpp"

namespace nos {
namespace {

constexpr std::size_t usual_part = 64 << 10;
/// The last part of a file stays in the checkpoint itself if it is no larger than this.
constexpr std::size_t small_part = 2 << 10;

// Each record's number is written plus one, so that zero can end the list.
void write_records(interp::Encoder& out, const CheckpointPart& part) {
    for (const auto& [number, record] : part.records) {
        for (const std::int64_t n : {number + 1, record->words, record->address, record->checksum})
            out.number(static_cast<std::uint64_t>(n));
        out.bytes(record->bytes);
    }
    out.number(0);
}

std::int64_t read_integer(interp::Decoder& in) {
    return static_cast<std::int64_t>(in.up_to(permfiles::Records::beyond_all));
}

void read_records(interp::Decoder& in, permfiles::Contents& contents) {
    for (std::int64_t number = read_integer(in); number > 0; number = read_integer(in)) {
        permfiles::Record record{
            .words = read_integer(in), .address = read_integer(in), .checksum = read_integer(in)};
        record.bytes = in.bytes();
        contents.put(number - 1, std::move(record));
    }
}

/// Whether a part ends after a record depends on that record alone, so a change to one does not move the ends
/// of all the parts after it. The last part may be empty.
std::vector<CheckpointPart> parts_of(const permfiles::Contents& contents) {
    constexpr std::size_t bookkeeping = 16;
    std::vector<CheckpointPart> parts(1);
    for (const auto& [number, record] : contents.shared()) {
        const std::size_t size = record->bytes.size() + bookkeeping;
        const std::size_t hash =
            boost::hash_value(std::tuple(number, record->words, record->address, record->checksum, size));
        CheckpointPart& part = parts.back();
        part.digest = static_cast<std::int64_t>(boost::hash_value(std::pair(part.digest, hash)) >> 2);
        part.size += size;
        part.records.emplace_back(number, record);
        if (hash % usual_part < size || part.size >= 4 * usual_part) parts.emplace_back();
    }
    return parts;
}

}  // namespace

std::string CheckpointPart::encoded() const {
    interp::Encoder out;
    write_records(out, *this);
    return out.take();
}

void CheckpointWriter::file(const permfiles::LocalFile& file) {
    const auto integer = [this](std::int64_t n) { number(static_cast<std::uint64_t>(n)); };
    integer(file.position);
    flag(file.attachment() != nullptr);
    if (const permfiles::Attachment* attachment = file.attachment()) {
        integer(attachment->file());
        return integer(static_cast<std::int64_t>(attachment->mode()));
    }
    bytes(file.layout().to_text());
    std::vector<CheckpointPart> parts = parts_of(file.held());
    if (parts.back().size > small_part) parts.emplace_back();
    number(parts.size() - 1);
    for (CheckpointPart& part : std::span(parts).first(parts.size() - 1)) {
        integer(part.digest);
        parts_.push_back(std::move(part));
    }
    write_records(*this, parts.back());
}

RestoredFile CheckpointReader::file(permfiles::Catalog& catalog) {
    RestoredFile file{.position = read_integer(*this)};
    if (flag()) {
        const std::int64_t id = read_integer(*this);
        file.attachment =
            catalog.reattach(id, static_cast<permfiles::Mode>(up_to(permfiles::mode_table.size() - 1)));
        return file;
    }
    permfiles::Contents& contents = file.contents.emplace();
    contents.set_layout(permfiles::Layout::from_text(std::string(bytes())));
    for (std::size_t count = has_parts ? length() : 0; count > 0; --count) {
        const std::string part = parts_(read_integer(*this));
        interp::Decoder in(part, interp::Fault::file_damage);
        read_records(in, contents);
    }
    read_records(*this, contents);
    if (!has_parts) contents = permfiles::coded::packed(contents);
    return file;
}

}  // namespace nos
