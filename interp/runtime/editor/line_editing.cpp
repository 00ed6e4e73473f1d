// Applies line editing's marks to a line, and fills the gaps with what is typed next.
#include "interp/runtime/editor/line_editing.hpp"

#include <algorithm>

namespace interp {
namespace {

std::size_t spaces_for(char32_t mark) {
    if (characters::is_digit(mark)) return mark - U'0';
    return mark >= U'A' && mark <= U'H' ? std::size_t{5} * (mark - U'A' + 1) : 0;
}

}  // namespace

Revision::Revision(TextView line, TextView marks) {
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char32_t mark = i < marks.size() ? marks[i] : U' ';
        line_.append(spaces_for(mark), U' ');
        gap_.resize(line_.size(), true);
        if (mark == U'/') continue;
        line_ += line[i];
        gap_.push_back(false);
    }
}

std::size_t Revision::start() const {
    return static_cast<std::size_t>(std::ranges::find(gap_, true) - gap_.begin());
}

Text Revision::filled(TextView typed) const {
    std::size_t at = start();
    Text result = line_.substr(0, at);
    for (const char32_t c : typed) {
        if (at < line_.size() && !gap_[at]) {
            if (c == U' ') {
                result += line_[at++];
                continue;
            }
            const auto next_gap = std::find(gap_.begin() + static_cast<std::ptrdiff_t>(at), gap_.end(), true);
            while (next_gap != gap_.end() && !gap_[at]) result += line_[at++];
        }
        result += c;
        if (at < line_.size() && gap_[at]) ++at;
    }
    return result + line_.substr(at);
}

}  // namespace interp
