// The encoding of a local file in a checkpoint.
#include "nos/job/stored_files.hpp"

namespace nos {

void encode_file(interp::Encoder& out, const permfiles::LocalFile& file) {
    const auto integer = [&out](std::int64_t n) { out.number(static_cast<std::uint64_t>(n)); };
    integer(file.position);
    out.flag(file.attachment() != nullptr);
    if (const permfiles::Attachment* attachment = file.attachment()) {
        integer(attachment->file());
        return integer(static_cast<std::int64_t>(attachment->mode()));
    }
    file.read([&](const permfiles::Records& records) {
        out.bytes(records.layout().to_text());
        // Each record's number is written plus one, so that zero can end the list.
        for (auto number = records.next(0); number; number = records.next(*number + 1)) {
            const permfiles::Record record = records.find(*number).value_or(permfiles::Record());
            for (const std::int64_t n : {*number + 1, record.words, record.address, record.checksum})
                integer(n);
            out.bytes(record.bytes);
        }
        integer(0);
    });
}

RestoredFile decode_file(interp::Decoder& in, permfiles::Catalog& catalog) {
    const auto integer = [&in] {
        return static_cast<std::int64_t>(in.up_to(permfiles::Records::beyond_all));
    };
    RestoredFile file{.position = integer()};
    if (in.flag()) {
        const std::int64_t id = integer();
        file.attachment =
            catalog.reattach(id, static_cast<permfiles::Mode>(in.up_to(permfiles::mode_table.size() - 1)));
        return file;
    }
    permfiles::Contents& contents = file.contents.emplace();
    contents.set_layout(permfiles::Layout::from_text(std::string(in.bytes())));
    for (std::int64_t number = integer(); number > 0; number = integer()) {
        permfiles::Record record{.words = integer(), .address = integer(), .checksum = integer()};
        record.bytes = in.bytes();
        contents.put(number - 1, std::move(record));
    }
    return file;
}

}  // namespace nos
