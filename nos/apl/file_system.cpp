#include "nos/apl/file_system.hpp"

#include "nos/job/stored_files.hpp"

namespace nos {
namespace {

using interp::Cause;
using interp::Fault;
using permfiles::Form;
using permfiles::Refusal;
namespace coded = permfiles::coded;

interp::Error error_for(const Refusal& refusal) {
    const auto relay = [&refusal](Cause cause) {
        return interp::Error(Fault::operating_system, refusal.what(), cause);
    };
    switch (refusal.kind()) {
    case Refusal::Kind::not_found: return relay(Cause::not_found);
    case Refusal::Kind::already_permanent: return relay(Cause::already_there);
    case Refusal::Kind::no_room: return relay(Cause::no_room);
    case Refusal::Kind::damage: return interp::Error(Fault::file_damage);
    case Refusal::Kind::wrong_type: return interp::Error(Fault::wrong_type_file);
    case Refusal::Kind::tie: return interp::Error(Fault::file_tie);
    case Refusal::Kind::read_only: return interp::Error(Fault::read_only_file);
    default: return relay(Cause::none);
    }
}

/// Runs a file operation, and gives its refusal the form of an APL error.
template <class Operation>
auto relayed(Operation operation) {
    try {
        return operation();
    } catch (const Refusal& refusal) {
        throw error_for(refusal);
    } catch (const store::Failure& failure) {
        throw interp::Error(Fault::operating_system, device_message(failure), Cause::device);
    }
}

permfiles::FileName name_of(const interp::FileName& name) { return {name.user, name.name, name.password}; }

// Section 10, "File security": others may read, unless WR lets them write.
permfiles::Attributes attributes_of(const interp::FileName& name, const interp::FileOptions& options,
                                    Form form) {
    const permfiles::Mode reading =
        form == Form::structured ? permfiles::Mode::read_modify : permfiles::Mode::read;
    return {options.direct, static_cast<permfiles::Category>(options.category),
            options.writable ? permfiles::Mode::write : reading, name.password};
}

interp::LibraryEntry library_entry(const permfiles::Entry& entry) {
    constexpr std::array types{"", "F", "WS"};
    return {entry.name,
            types.at(static_cast<std::size_t>(entry.layout.apparent_form())),
            static_cast<std::size_t>(entry.layout.words),
            entry.attributes.direct,
            static_cast<interp::Category>(entry.attributes.category),
            std::string(row_of(entry.attributes.mode).apl_code),
            static_cast<std::size_t>(entry.accesses),
            civil(entry.created),
            civil(entry.changed),
            civil(entry.accessed)};
}

interp::Files::Lines lines_of(std::span<const coded::Item> items) {
    interp::Files::Lines read;
    for (const coded::Item& item : items) {
        read.mark = static_cast<interp::Files::Mark>(item.mark);
        read.lines.push_back(coded::to_apl(item.line));
    }
    return read;
}

}  // namespace

interp::DateTime AplLibrary::save(const interp::FileName& name, const interp::FileOptions& options,
                                  bool replace, const interp::Image& image) {
    return relayed([&] {
        // Section 13, "NF": allow one extra file when saving or loading a workspace.
        job_.local_space().require_file();
        const auto contents =
            permfiles::Contents::workspace(image.bytes, static_cast<std::int64_t>(image.words));
        const permfiles::Attributes attributes = attributes_of(name, options, Form::workspace);
        permfiles::Catalog& catalog = job_.catalog();
        return civil(
            (replace ? catalog.replace(name_of(name), permfiles::Access::either, contents, attributes, true)
                     : catalog.save(name.name, attributes, contents))
                .changed);
    });
}

// A later dialect has a shelf of its own in front of the public library, for its own HISTORY.
std::vector<permfiles::Entry> AplLibrary::shelf_for(const std::string& user) const {
    return user == "APL1" && !shelf_.empty() ? job_.catalog().list(shelf_) : std::vector<permfiles::Entry>();
}

interp::StoredWorkspace AplLibrary::load(const interp::FileName& given) {
    return relayed([&] {
        interp::FileName name = given;
        if (std::ranges::count(shelf_for(name.user), name.name, &permfiles::Entry::name) > 0)
            name.user = shelf_;
        job_.local_space().require_file();
        interp::require(job_.catalog().describe(name_of(name)).layout.apparent_form() == Form::workspace,
                        Fault::ws_not_found);
        const auto [entry, contents] = job_.catalog().get(name_of(name), permfiles::Access::either);
        permfiles::Record record = contents.find(0).value_or(permfiles::Record());
        record.verify();
        return interp::StoredWorkspace{std::move(record.bytes), civil(entry.changed), entry.layout.sealed};
    });
}

void AplLibrary::drop(const interp::FileName& name) {
    relayed([&] { job_.catalog().purge(name_of(name)); });
}

std::vector<interp::LibraryEntry> AplLibrary::list(const interp::FileName& name) {
    return relayed([&] {
        std::vector<interp::LibraryEntry> entries;
        for (const permfiles::Entry& entry : job_.catalog().list(name.user))
            if (name.name.empty() || entry.name == name.name) entries.push_back(library_entry(entry));
        if (entries.empty() && !name.name.empty()) throw Refusal::not_found(name.name);
        return entries;
    });
}

void AplFiles::create(const interp::FileName& name, const interp::FileOptions& options, Number number) {
    const Form form = options.coded ? Form::coded : Form::structured;
    relayed([&] { ties_.create(number, name.name, attributes_of(name, options, form), form); });
}

void AplFiles::tie(const interp::FileName& name, Mode mode, Number number) {
    constexpr std::array modes{permfiles::Mode::write, permfiles::Mode::read, permfiles::Mode::read_modify};
    relayed([&] { ties_.tie(number, name_of(name), modes.at(static_cast<std::size_t>(mode))); });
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
    std::vector<coded::Item> items;
    for (const Text& line : lines) std::ranges::move(coded::from_apl(line), std::back_inserter(items));
    relayed([&] { ties_.write_coded(number, items); });
}

// An end of information follows every write, so writing one only cuts the file off.
void AplFiles::write_marks(Number number, std::span<const Mark> marks) {
    std::vector<coded::Item> items;
    for (const Mark mark : marks)
        if (mark != Mark::end_of_information) items.push_back({.mark = static_cast<coded::Mark>(mark)});
    relayed([&] { ties_.write_coded(number, items); });
}

interp::Files::Lines AplFiles::read_line(Number number) {
    return relayed([&] { return lines_of(std::array{ties_.read_line(number)}); });
}

interp::Files::Lines AplFiles::read_lines(Number number, std::size_t rows, std::size_t columns) {
    return relayed([&] { return lines_of(ties_.read_lines(number, rows, columns)); });
}

void AplFiles::skip(Number number, Mark mark, std::int64_t count) {
    relayed([&] { ties_.skip(number, static_cast<coded::Mark>(mark), count); });
}

std::string AplFiles::submit(Number number, bool keep_output) {
    return relayed([&] {
        const std::vector<coded::Item> deck = ties_.deck(number);
        job_.catalog().about_to_change();
        std::string name = job_.site().batch_queue().submit(job_.user(), deck, keep_output);
        ties_.release(number);
        return name;
    });
}

void AplFiles::encode(interp::Encoder& out) const {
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
        encode_file(out, *tie.file);
    }
}

void AplFiles::decode(interp::Decoder& in) {
    for (std::size_t count = in.length(); count > 0; --count) {
        permfiles::Tie tie{.number = static_cast<std::int64_t>(in.number())};
        for (std::string* part : {&tie.name.owner, &tie.name.name, &tie.name.password}) *part = in.bytes();
        if (in.flag())
            tie.to_create = permfiles::Attributes{
                false, static_cast<permfiles::Category>(in.up_to(2)),
                static_cast<permfiles::Mode>(in.up_to(permfiles::mode_table.size() - 1)),
                std::string(in.bytes())};
        tie.read_only = in.flag();
        tie.read_failed = in.flag();
        tie.column = in.number();
        RestoredFile file = decode_file(in, job_.catalog());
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
