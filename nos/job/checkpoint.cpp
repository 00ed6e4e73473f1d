// A job's checkpoint: its state as bytes, from which RECOVER can bring it back even after the server has been
// restarted (docs/formats.md).
#include "nos/job/job.hpp"
#include "nos/job/stored_files.hpp"

namespace nos {
namespace {

constexpr std::uint64_t checkpoint_version = 3;
/// Of any usage: as many as a double holds exactly.
constexpr std::size_t most_thousandths = std::size_t{1} << 53;

}  // namespace

JobImage Job::checkpoint() {
    CheckpointWriter out;
    out.number(checkpoint_version);
    out.bytes(token_digest);
    out.number(static_cast<std::uint64_t>(subsystem));
    out.bytes(last_command_);
    for (const double amount : {usage_.connect_seconds, usage_.processor_seconds, usage_.srus})
        out.number(static_cast<std::uint64_t>(1000 * amount));
    out.number(dayfile_.size());
    for (const std::string& line : dayfile_) out.bytes(line);
    out.bytes(files_.primary);
    out.number(files_.all().size());
    for (const auto& [name, file] : files_.all()) {
        out.bytes(name);
        out.file(*file);
    }
    out.flag(step_ != nullptr);
    if (step_) step_->encode(out);
    return out.finish();
}

void Job::restore(std::string_view state, PartSource parts) {
    CheckpointReader in(state, std::move(parts));
    const std::uint64_t version = in.number();
    in.expect(version >= 1 && version <= checkpoint_version);
    in.has_parts = version >= 3;
    if (version >= 2) token_digest = in.bytes();
    subsystem = static_cast<Subsystem>(in.up_to(static_cast<std::size_t>(Subsystem::access)));
    last_command_ = in.bytes();
    for (double* amount : {&usage_.connect_seconds, &usage_.processor_seconds, &usage_.srus})
        *amount = static_cast<double>(in.up_to(most_thousandths)) / 1000;
    billed_ = usage_;
    dayfile_.resize(in.length());
    for (std::string& line : dayfile_) line = in.bytes();
    files_.primary = in.bytes();

    // What the job had is kept, even if its limits have been lowered since.
    local_space_.file_limit = local_space_.pru_limit = accounts::largest_limit;
    for (std::size_t count = in.length(); count > 0; --count) {
        const std::string name(in.bytes());
        RestoredFile file = in.file(catalog_);
        if (file.contents) files_.put(name, std::move(*file.contents)).position = file.position;
        if (file.attachment) files_.put(name, std::move(*file.attachment)).position = file.position;
    }
    if (in.flag()) step_ = commands_.decode_step(*this, in);
    local_space_.file_limit = user_.limits.local_files;
    local_space_.pru_limit = user_.limits.local_size;
}

}  // namespace nos
