// Reads and prints the editor's fractional line numbers.
#include "interp/runtime/editor/line_number.hpp"

#include <algorithm>

namespace interp {

std::optional<LineNumber> LineNumber::parse(TextView text) {
    const std::size_t point = std::min(text.find(U'.'), text.size());
    const TextView whole = text.substr(0, point);
    const TextView decimals = text.substr(std::min(point + 1, text.size()));
    const Text digits = Text(whole) + Text(decimals);
    if (digits.empty() || whole.size() > 9 || decimals.size() > 4 ||
        !std::ranges::all_of(digits, characters::is_digit))
        return std::nullopt;

    std::int64_t units = 0;
    for (const char32_t digit : digits + Text(4 - decimals.size(), U'0')) units = units * 10 + (digit - U'0');
    std::int64_t step = one;
    while (units % step != 0) step /= 10;
    return LineNumber(units, step);
}

Text LineNumber::bracketed() const {
    std::string decimals = std::to_string(one + units_ % one).substr(1);
    decimals.erase(decimals.find_last_not_of('0') + 1);
    return characters::from_ascii('[' + std::to_string(units_ / one) +
                                  (decimals.empty() ? "" : '.' + decimals) + ']');
}

}  // namespace interp
