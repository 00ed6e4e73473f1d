// Tying and untying, and the reading and writing of tied files.
#include "permfiles/ties.hpp"

#include <algorithm>

#include "permfiles/structured.hpp"

namespace permfiles {
namespace {

constexpr std::size_t longest_read = 1280;

/// An APL-structured file is written in modify mode, which lets others read it in read-modify mode.
Mode mode_for_writing(Form form) { return form == Form::structured ? Mode::modify : Mode::write; }

coded::Item next_item(const Tie& tie) {
    coded::Item item =
        tie.file->read([&](const Records& records) { return coded::read(records, tie.file->position); });
    item.drop_columns(tie.column);
    return item;
}

void pass(Tie& tie, const coded::Item& item) {
    if (item.mark != coded::Mark::end_of_information) ++tie.file->position;
    tie.column = 0;
}

}  // namespace

Tie& Ties::tied(std::int64_t number) {
    const auto found = std::ranges::find(ties_, number, &Tie::number);
    if (found == ties_.end()) throw Refusal::tie_error();
    return *found;
}

Tie& Ties::tied(std::int64_t number, Form form, Use use) {
    Tie& tie = tied(number);
    const Layout layout = tie.file->layout();
    if (layout.form != form || layout.apparent_form() != form) throw Refusal::wrong_type();
    if (use == Use::changing && tie.read_only) throw Refusal::read_only();
    tie.changed |= use == Use::changing;
    return tie;
}

void Ties::require_free(std::int64_t number, const std::string& name) const {
    if (std::ranges::any_of(ties_,
                            [&](const Tie& tie) { return tie.number == number || tie.name.name == name; }))
        throw Refusal::tie_error();
    space_.require_file();
}

void Ties::create(std::int64_t number, const std::string& name, const Attributes& attributes, Form form) {
    require_free(number, name);
    Contents contents = form == Form::structured ? structured::empty_file() : Contents();
    Tie tie{.number = number, .name = {.name = name}};
    if (attributes.direct) {
        tie.file = std::make_unique<LocalFile>(
            space_, catalog_, catalog_.define(name, attributes, contents, mode_for_writing(form)));
    } else {
        tie.to_create = attributes;
        tie.file = std::make_unique<LocalFile>(space_, std::move(contents));
    }
    ties_.push_back(std::move(tie));
}

void Ties::open(std::int64_t number, const FileName& name, Mode mode, Mode for_structured) {
    require_free(number, name.name);
    const Entry entry = catalog_.describe(name);
    const Form form = entry.layout.apparent_form();
    if (form == Form::workspace || (form == Form::coded && mode == Mode::read_modify))
        throw Refusal::wrong_type();
    Tie tie{.number = number, .name = name, .read_only = !changes_file(mode)};
    if (tie.name.owner == catalog_.user()) tie.name.owner.clear();
    if (entry.attributes.direct)
        tie.file = std::make_unique<LocalFile>(
            space_, catalog_, catalog_.attach(name, form == Form::structured ? for_structured : mode));
    else
        tie.file = std::make_unique<LocalFile>(space_, catalog_.get(name, Access::indirect).contents);
    ties_.push_back(std::move(tie));
}

void Ties::tie(std::int64_t number, const FileName& name, Mode mode) {
    open(number, name, mode, mode == Mode::write ? mode_for_writing(Form::structured) : mode);
}

// Section 10, "File pack": only damage leaves the file tied.
void Ties::pack(std::int64_t number, const FileName& name) {
    open(number, name, Mode::write, Mode::write);
    try {
        tied(number, Form::structured).file->change(structured::pack);
        untie(std::span(&number, 1));
    } catch (const Refusal& refusal) {
        if (refusal.kind() != Refusal::Kind::damage) release(number);
        throw;
    }
}

void Ties::release(std::int64_t number) {
    ties_.remove_if([number](const Tie& tie) { return tie.number == number; });
}

void Ties::untie(std::span<const std::int64_t> numbers) {
    for (const std::int64_t number : numbers) tied(number);
    for (const std::int64_t number : numbers) {
        const auto tie = std::ranges::find(ties_, number, &Tie::number);
        if (tie == ties_.end()) continue;
        if (tie->to_create) {
            catalog_.save(tie->name.name, *tie->to_create, tie->file->copy());
        } else if (tie->file->attachment() == nullptr && !tie->read_only) {
            const Mode if_new = tie->file->layout().form == Form::structured ? Mode::read_modify : Mode::read;
            catalog_.replace(tie->name, Access::indirect, tie->file->copy(), {.mode = if_new}, true);
        }
        ties_.erase(tie);
    }
}

void Ties::erase(std::span<const std::int64_t> numbers) {
    for (const std::int64_t number : numbers) tied(number);
    for (const std::int64_t number : numbers) {
        const auto tie = std::ranges::find(ties_, number, &Tie::number);
        if (tie == ties_.end()) continue;
        const bool direct = tie->file->attachment() != nullptr;
        if (direct) catalog_.purge_attached(*tie->file->attachment());
        ties_.erase(tie);
        if (direct) catalog_.sweep_purged();
    }
}

std::array<std::int64_t, 9> Ties::status(std::int64_t number) {
    const auto tie = std::ranges::find(ties_, number, &Tie::number);
    if (tie == ties_.end()) return {};
    const std::int64_t direct = tie->file->attachment() != nullptr ? 1 : 0;
    const std::int64_t failed = tie->read_failed ? 1 : 0;
    return tie->file->read([&](const Records& records) -> std::array<std::int64_t, 9> {
        const Layout layout = records.layout();
        if (layout.apparent_form() != Form::structured) return {0, 0, 0, 0, 0, 0, 1, direct, failed};
        return {records.last(),
                tie->file->position,
                layout.words,
                structured::unused_words(layout),
                layout.lost_prus * pru_words,
                layout.tail_words,
                0,
                direct,
                failed};
    });
}

void Ties::write(std::int64_t number, RecordNumber record, const std::string& bytes, std::int64_t words) {
    LocalFile& file = *tied(number, Form::structured, Use::changing).file;
    const std::int64_t at = record.value_or(file.position);
    file.change([&](Records& records) { structured::write(records, at, bytes, words); });
    file.position = at + 1;
}

// An absent record advances the position too, or the manual's example function FMAP would never end.
std::optional<std::string> Ties::read(std::int64_t number, RecordNumber record) {
    Tie& tie = tied(number, Form::structured);
    const std::int64_t at = record.value_or(tie.file->position);
    std::optional<Record> found = tie.file->read([at](const Records& records) { return records.find(at); });
    if (found) found->verify();
    tie.file->position = at + 1;
    tie.read_failed = !found;
    return found ? std::optional(std::move(found->bytes)) : std::nullopt;
}

void Ties::remove(std::int64_t number, RecordNumber record) {
    LocalFile& file = *tied(number, Form::structured, Use::changing).file;
    const std::int64_t at = record.value_or(file.position);
    file.change([at](Records& records) { structured::remove(records, at); });
    file.position = at + 1;
}

void Ties::set_position(std::int64_t number, std::int64_t record) {
    tied(number, Form::structured).file->position = record;
}

std::int64_t Ties::first_free(std::int64_t number) {
    return tied(number, Form::structured).file->read(structured::first_free);
}

void Ties::write_coded(std::int64_t number, const coded::Items& items) {
    Tie& tie = tied(number, Form::coded, Use::changing);
    tie.file->write_lines(items);
    tie.column = 0;
}

coded::Item Ties::read_line(std::int64_t number) {
    Tie& tie = tied(number, Form::coded);
    coded::Item item = next_item(tie);
    tie.read_failed = item.line.size() > longest_read;
    if (tie.read_failed) {
        item.line.resize(longest_read);
        tie.column += longest_read;
    } else {
        pass(tie, item);
    }
    return item;
}

std::vector<coded::Item> Ties::read_lines(std::int64_t number, std::size_t rows, std::size_t columns) {
    Tie& tie = tied(number, Form::coded);
    tie.read_failed = false;
    std::vector<coded::Item> items;
    while (items.size() < rows) {
        coded::Item item = next_item(tie);
        const bool at_mark = item.mark != coded::Mark::none;
        if (at_mark && !items.empty()) break;
        pass(tie, item);
        // Inferred: a line cut to the columns asked for is "too long" for FSTATUS.
        tie.read_failed |= item.line.size() > columns;
        item.line.resize(std::min(item.line.size(), columns));
        items.push_back(std::move(item));
        if (at_mark) break;
    }
    return items;
}

void Ties::skip(std::int64_t number, coded::Mark mark, std::int64_t count) {
    Tie& tie = tied(number, Form::coded);
    LocalFile& file = *tie.file;
    file.position = mark == coded::Mark::none ? 0 : file.read([&](const Records& records) {
        return coded::skip(records, file.position, mark, count);
    });
    tie.column = 0;
}

coded::Items Ties::deck(std::int64_t number) {
    const LocalFile& file = *tied(number, Form::coded).file;
    if (file.attachment() != nullptr) throw Refusal::wrong_type();
    return file.read([](const Records& records) { return coded::read_all(records); });
}

}  // namespace permfiles
