// The joining and parting of lines and marks.
#include "permfiles/coded_items.hpp"

#include <algorithm>

#include "permfiles/refusal.hpp"

namespace permfiles::coded {

Item Cursor::operator*() const {
    if (at_end()) return {.mark = Mark::end_of_information};
    if (rest_.front() < '0' || rest_.front() > '2') throw Refusal::damage();
    return {std::string(rest_.substr(0, rest_.find('\n')).substr(1)), static_cast<Mark>(rest_.front() - '0')};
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
    bytes_ += item.line;
}

void Items::append(Cursor from) {
    if (!empty() && !from.at_end()) bytes_ += '\n';
    bytes_ += from.rest();
}

std::int64_t Items::count() const { return empty() ? 0 : 1 + std::ranges::count(bytes_, '\n'); }

}  // namespace permfiles::coded
