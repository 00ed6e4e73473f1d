// Records in memory, and the stored form of a layout.
#include "permfiles/records.hpp"

#include <sstream>

#include "permfiles/refusal.hpp"
#include "permfiles/store/checksum.hpp"

namespace permfiles {

Record Record::of(std::string bytes, std::int64_t words, std::int64_t address) {
    const std::int64_t checksum = store::checksum(bytes);
    return {std::move(bytes), words, address, checksum};
}

bool Record::is_whole() const { return store::checksum(bytes) == checksum; }

void Record::verify() const {
    if (!is_whole()) throw Refusal::damage();
}

std::string Layout::to_text() const {
    std::ostringstream text;
    text << static_cast<int>(form) << ' ' << marked << ' ' << sealed;
    for (const std::int64_t number : {words, record_prus, lost_prus, tail_words, all_used_below})
        text << ' ' << number;
    for (const auto& [address, length] : gaps) text << ' ' << address << ' ' << length;
    return text.str();
}

Layout Layout::from_text(const std::string& text) {
    std::istringstream in(text);
    Layout layout;
    unsigned form = 0;
    in >> form >> layout.marked >> layout.sealed >> layout.words >> layout.record_prus >> layout.lost_prus >>
        layout.tail_words >> layout.all_used_below;
    if (!in || form > static_cast<unsigned>(Form::workspace)) throw Refusal::damage();
    layout.form = static_cast<Form>(form);
    for (Gap gap{}; in >> gap.address >> gap.length;) layout.gaps.push_back(gap);
    return layout;
}

void Records::assign(const Records& other) {
    set_layout(other.layout());
    erase(0, beyond_all);
    for (auto number = other.next(0); number; number = other.next(*number + 1))
        put(*number, other.find(*number).value_or(Record()));
}

Contents Contents::workspace(std::string bytes, std::int64_t words) {
    Contents contents;
    contents.set_layout({.form = Form::workspace, .words = words});
    contents.put(0, Record::of(std::move(bytes), words));
    return contents;
}

std::optional<Record> Contents::find(std::int64_t number) const {
    const auto found = records_.find(number);
    return found == records_.end() ? std::nullopt : std::optional(*found->second);
}

std::optional<std::int64_t> Contents::next(std::int64_t from) const {
    const auto found = records_.lower_bound(from);
    return found == records_.end() ? std::nullopt : std::optional(found->first);
}

std::int64_t Contents::previous(std::int64_t below) const {
    const auto found = records_.lower_bound(below);
    return found == records_.begin() ? -1 : std::prev(found)->first;
}

void Contents::erase(std::int64_t first, std::int64_t last) {
    records_.erase(records_.lower_bound(first), records_.upper_bound(last));
}

}  // namespace permfiles
