// Passes APL's file operations on to `permfiles::Ties`, and keeps the ties in a checkpoint.
#include "nos/apl/tied_files.hpp"

#include <spdlog/spdlog.h>

#include "nos/apl/relay.hpp"
#include "nos/job/stored_files.hpp"
#include "nos/job/submission.hpp"

namespace nos {
namespace {

using permfiles::Form;
namespace coded = permfiles::coded;

interp::Files::Lines lines_of(std::span<const coded::Item> items) {
    interp::Files::Lines read;
    for (const coded::Item& item : items) {
        read.mark = to_apl(item.mark);
        read.lines.push_back(coded::to_apl(item));
    }
    return read;
}

}  // namespace

void AplFiles::create(const interp::FileName& name, const interp::FileOptions& options, Number number) {
    const Form form = options.coded ? Form::coded : Form::structured;
    relayed([&] { ties_.create(number, name.name, attributes_of(name, options, form), form); });
}

void AplFiles::tie(const interp::FileName& name, Mode mode, Number number) {
    relayed([&] { ties_.tie(number, name_of(name), to_nos(mode)); });
}

void AplFiles::pack(const interp::FileName& name, Number number) {
    relayed([&] { ties_.pack(number, name_of(name)); });
}

void AplFiles::untie(std::span<const Number> numbers) {
    relayed([&] { ties_.untie(numbers); });
}

void AplFiles::erase(std::span<const Number> numbers) {
    relayed([&] { ties_.erase(numbers); });
}

std::vector<interp::Files::Tie> AplFiles::ties() const {
    std::vector<Tie> all;
    for (const permfiles::Tie& tie : ties_.all()) all.push_back({tie.number, tie.name.owner, tie.name.name});
    return all;
}

std::array<std::int64_t, 9> AplFiles::status(Number number) {
    return relayed([&] { return ties_.status(number); });
}

void AplFiles::write(Number number, RecordNumber record, const interp::Image& image) {
    relayed([&] { ties_.write(number, record, image.bytes, static_cast<std::int64_t>(image.words)); });
}

std::optional<std::string> AplFiles::read(Number number, RecordNumber record) {
    return relayed([&] { return ties_.read(number, record); });
}

void AplFiles::remove(Number number, RecordNumber record) {
    relayed([&] { ties_.remove(number, record); });
}

void AplFiles::set_position(Number number, std::int64_t record) {
    relayed([&] { ties_.set_position(number, record); });
}

std::int64_t AplFiles::first_free(Number number) {
    return relayed([&] { return ties_.first_free(number); });
}

void AplFiles::write_lines(Number number, std::span<const Text> lines) {
    coded::Items items;
    for (const Text& line : lines) items.append(coded::from_apl(line).begin());
    relayed([&] { ties_.write_coded(number, items); });
}

// An end of information follows every write, so writing one only cuts the file off.
void AplFiles::write_marks(Number number, std::span<const Mark> marks) {
    coded::Items items;
    for (const Mark mark : marks)
        if (mark != Mark::end_of_information) items.push_back({.mark = to_nos(mark)});
    relayed([&] { ties_.write_coded(number, items); });
}

interp::Files::Lines AplFiles::read_line(Number number) {
    return relayed([&] { return lines_of(std::array{ties_.read_line(number)}); });
}

interp::Files::Lines AplFiles::read_lines(Number number, std::size_t rows, std::size_t columns) {
    return relayed([&] { return lines_of(ties_.read_lines(number, rows, columns)); });
}

void AplFiles::skip(Number number, Mark mark, std::int64_t count) {
    relayed([&] { ties_.skip(number, to_nos(mark), count); });
}

std::string AplFiles::submit(Number number, bool keep_output) {
    return relayed([&] {
        coded::Items deck = ties_.deck(number);
        job_.catalog().about_to_change();
        std::string name = submit_deck(job_, std::move(deck), keep_output);
        ties_.release(number);
        return name;
    });
}

void AplFiles::release_all() {
    keep_unstored(permfiles::Loss::cleared);
    ties_.release_all();
}

void AplFiles::keep_unstored(permfiles::Loss loss) {
    for (const permfiles::Tie& tie : ties_.all()) {
        if (!tie.changed || tie.file->attachment() != nullptr) continue;
        try {
            job_.keep_copy(
                {tie.name.name, loss, false, tie.to_create ? tie.to_create->password : tie.name.password},
                tie.file->copy());
        } catch (const std::exception& error) {
            spdlog::warn("no copy of a tied file was kept for {}: {}", job_.user().name, error.what());
        }
    }
}

void AplFiles::encode(CheckpointWriter& out) const {
    out.number(ties_.all().size());
    for (const permfiles::Tie& tie : ties_.all()) {
        out.number(static_cast<std::uint64_t>(tie.number));
        for (const std::string& part : {tie.name.owner, tie.name.name, tie.name.password}) out.bytes(part);
        out.flag(tie.to_create.has_value());
        if (tie.to_create) {
            out.number(static_cast<std::uint64_t>(tie.to_create->category));
            out.number(static_cast<std::uint64_t>(tie.to_create->mode));
            out.bytes(tie.to_create->password);
        }
        out.flag(tie.read_only);
        out.flag(tie.read_failed);
        out.number(tie.column);
        out.file(*tie.file);
    }
}

void AplFiles::decode(CheckpointReader& in) {
    for (std::size_t count = in.length(); count > 0; --count) {
        permfiles::Tie tie{.number = static_cast<std::int64_t>(in.number())};
        for (std::string* part : {&tie.name.owner, &tie.name.name, &tie.name.password}) *part = in.bytes();
        if (in.flag())
            tie.to_create = permfiles::Attributes{
                false, static_cast<permfiles::Category>(in.up_to(2)),
                static_cast<permfiles::Mode>(in.up_to(permfiles::mode_table.size() - 1)),
                std::string(in.bytes())};
        tie.read_only = in.flag();
        tie.changed = !tie.read_only;
        tie.read_failed = in.flag();
        tie.column = in.number();
        RestoredFile file = in.file(job_.catalog());
        if (file.contents)
            tie.file = std::make_unique<permfiles::LocalFile>(job_.local_space(), std::move(*file.contents));
        if (file.attachment)
            tie.file = std::make_unique<permfiles::LocalFile>(job_.local_space(), job_.catalog(),
                                                              std::move(*file.attachment));
        if (!tie.file) continue;
        tie.file->position = file.position;
        ties_.restore(std::move(tie));
    }
}

}  // namespace nos
