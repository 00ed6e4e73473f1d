// Striking and backspacing on the paper, and the resolving of overstrikes into a line.
#include "terminal/paper/paper.hpp"

#include <algorithm>

#include "terminal/characters/overstrikes.hpp"

namespace terminal {

void Paper::strike(char32_t c) {
    if (carrier_ >= start_ + line_limit) {
        overflowed_ = true;
        return;
    }
    columns_.resize(std::max(columns_.size(), carrier_ + 1));
    Text& strokes = columns_[carrier_++];
    if (c != U' ' && strokes.find(c) == Text::npos) strokes += c;
}

bool Paper::backspace() {
    if (carrier_ <= (overstrikes_ ? 0 : start_)) return false;
    --carrier_;
    if (!overstrikes_) cut();
    return true;
}

void Paper::cut() {
    columns_.resize(carrier_ > start_ || overstrikes_ ? std::min(columns_.size(), carrier_) : 0);
}

void Paper::clear() { *this = Paper(start_, overstrikes_); }

bool Paper::secret(std::optional<std::size_t> commas) const {
    return commas && static_cast<std::size_t>(std::ranges::count(columns_, U",")) >= *commas;
}

Entry Paper::entry() const {
    if (overflowed_) return {Entry::Kind::overflow};
    const auto struck = std::ranges::find_if_not(columns_, &Text::empty);
    const std::size_t first = struck == columns_.end()
                                  ? start_
                                  : std::min(start_, static_cast<std::size_t>(struck - columns_.begin()));
    Entry entry{.backspaced = start_ - first};
    for (std::size_t column = first; column < columns_.size(); ++column)
        entry.text += characters::overstruck(columns_[column]);
    return entry;
}

}  // namespace terminal
