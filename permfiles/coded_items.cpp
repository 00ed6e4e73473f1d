// The joining and parting of lines and marks.
#include "permfiles/coded_items.hpp"

#include <algorithm>

#include "permfiles/refusal.hpp"

namespace permfiles::coded {
namespace {

/// How an @ that stands for a lost character is stored. It is none of the 64.
constexpr char lost_character = '`';

}  // namespace

void Item::drop_columns(std::size_t count) {
    line.erase(0, count);
    std::erase_if(lost, [count](std::size_t column) { return column < count; });
    for (std::size_t& column : lost) column -= count;
}

Item Cursor::operator*() const {
    if (at_end()) return {.mark = Mark::end_of_information};
    if (rest_.front() < '0' || rest_.front() > '2') throw Refusal::damage();
    Item item{std::string(rest_.substr(0, rest_.find('\n')).substr(1)),
              static_cast<Mark>(rest_.front() - '0')};
    for (std::size_t at = 0; (at = item.line.find(lost_character, at)) != std::string::npos;) {
        item.line[at] = '@';
        item.lost.push_back(at);
    }
    return item;
}

Cursor& Cursor::operator++() {
    const std::size_t end = rest_.find('\n');
    rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
    return *this;
}

Items::Items(std::initializer_list<Item> items) {
    for (const Item& item : items) push_back(item);
}

void Items::push_back(const Item& item) {
    if (!empty()) bytes_ += '\n';
    bytes_ += static_cast<char>('0' + static_cast<int>(item.mark));
    const std::size_t start = bytes_.size();
    bytes_ += item.line;
    for (const std::size_t column : item.lost)
        if (column < item.line.size()) bytes_[start + column] = lost_character;
}

void Items::append(Cursor from) {
    if (!empty() && !from.at_end()) bytes_ += '\n';
    bytes_ += from.rest();
}

std::int64_t Items::count() const { return empty() ? 0 : 1 + std::ranges::count(bytes_, '\n'); }

}  // namespace permfiles::coded
