// The allocation of PRUs to the records of an APL-structured file.
#include "permfiles/structured.hpp"

#include <algorithm>
#include <utility>

namespace permfiles::structured {
namespace {

/// The most gaps that a file can keep track of. Inferred from the 64 words of the table.
constexpr std::size_t gap_limit = 60;

std::int64_t tail_of(std::int64_t words) { return prus(words) * pru_words - words; }

void set_size(Layout& layout, std::int64_t last_number) {
    layout.words = (1 + prus(last_number + 1) + layout.record_prus) * pru_words;
}

void release(Layout& layout, const Record& record) {
    layout.tail_words -= tail_of(record.words);
    Gap freed{record.address, prus(record.words)};
    std::erase_if(layout.gaps, [&freed](const Gap& gap) {
        if (gap.address + gap.length != freed.address && freed.address + freed.length != gap.address)
            return false;
        freed = {std::min(gap.address, freed.address), gap.length + freed.length};
        return true;
    });
    layout.gaps.push_back(freed);
}

/// Takes the smallest gap that will do, or else extends the file.
std::int64_t allocate(Layout& layout, std::int64_t words) {
    layout.tail_words += tail_of(words);
    const std::int64_t length = prus(words);
    std::ranges::stable_sort(layout.gaps, {}, &Gap::length);
    const auto gap = std::ranges::lower_bound(layout.gaps, length, {}, &Gap::length);
    if (gap == layout.gaps.end()) return std::exchange(layout.record_prus, layout.record_prus + length);
    const std::int64_t address = std::exchange(gap->address, gap->address + length);
    gap->length -= length;
    if (gap->length == 0) layout.gaps.erase(gap);
    return address;
}

void lose_excess_gap(Layout& layout) {
    if (layout.gaps.size() <= gap_limit) return;
    const auto smallest = std::ranges::min_element(layout.gaps, {}, &Gap::length);
    layout.lost_prus += smallest->length;
    layout.gaps.erase(smallest);
}

std::int64_t first_free_from(const Records& file, std::int64_t number) {
    while (file.next(number) == number) ++number;
    return number;
}

}  // namespace

Contents empty_file() {
    Layout layout{.form = Form::structured};
    set_size(layout, -1);
    Contents file;
    file.set_layout(layout);
    return file;
}

void write(Records& file, std::int64_t number, std::string bytes, std::int64_t words) {
    Layout layout = file.layout();
    if (const std::optional<Record> old = file.find(number)) release(layout, *old);
    const std::int64_t address = allocate(layout, words);
    lose_excess_gap(layout);
    if (number == layout.all_used_below) ++layout.all_used_below;
    set_size(layout, std::max(number, file.last()));
    file.set_layout(layout);
    file.put(number, Record::of(std::move(bytes), words, address));
}

void remove(Records& file, std::int64_t number) {
    const std::optional<Record> old = file.find(number);
    if (!old) return;
    Layout layout = file.layout();
    release(layout, *old);
    lose_excess_gap(layout);
    layout.all_used_below = std::min(layout.all_used_below, number);
    set_size(layout, number == file.last() ? file.previous(number) : file.last());
    file.set_layout(layout);
    file.erase(number, number);
}

std::int64_t first_free(const Records& file) { return first_free_from(file, file.layout().all_used_below); }

void pack(Records& file) {
    Layout layout{.form = Form::structured, .all_used_below = first_free(file)};
    for (auto number = file.next(0); number; number = file.next(*number + 1)) {
        Record record = file.find(*number).value_or(Record());
        record.verify();
        record.address = allocate(layout, record.words);
        file.put(*number, std::move(record));
    }
    set_size(layout, file.last());
    file.set_layout(layout);
}

std::int64_t unused_words(const Layout& layout) {
    std::int64_t unused = 0;
    for (const Gap& gap : layout.gaps) unused += gap.length;
    return unused * pru_words;
}

}  // namespace permfiles::structured
