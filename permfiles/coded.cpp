// The display code tables.
#include "permfiles/coded.hpp"

#include <utility>

#include "terminal/characters/atomic_vector.hpp"

namespace permfiles::coded {
namespace {

using characters::Text;
using characters::TextView;

// Display codes 00 to 77, as NOS and as APL show them. Section 10 reads every @ as the bad character, but the
// real system read an at sign from a deck.
constexpr std::string_view ascii_graphics =
    ":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;";
constexpr TextView apl_graphics = U":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.¯[]÷¨_!×'?<>@\\~;";
static_assert(ascii_graphics.size() == 64 && apl_graphics.size() == 64);

void append_apl(Item& item, char32_t c) {
    if (characters::is_underscored(c)) c = c - U'Ⓐ' + U'A';
    const std::size_t code = apl_graphics.find(c);
    if (code == TextView::npos) item.lost.push_back(item.line.size());
    item.line += code == TextView::npos ? '@' : ascii_graphics[code];
}

// Trailing blanks are removed. The code of a colon is zero, as is the end of a line, so one there vanishes.
void finish_line(std::string& line) {
    line.erase(line.find_last_not_of(' ') + 1);
    line.erase(line.find_last_not_of(':') + 1);
}

}  // namespace

Items from_apl(TextView text) {
    Items items;
    Item item;
    const auto end_line = [&] {
        finish_line(item.line);
        items.push_back(std::exchange(item, {}));
    };
    for (const char32_t c : text) {
        if (c == characters::unit_separator)
            end_line();
        else
            append_apl(item, c);
    }
    end_line();
    return items;
}

Text to_apl(const Item& item) {
    Text text;
    for (const char c : item.line)
        text += apl_graphics[std::min(ascii_graphics.find(c), ascii_graphics.size() - 1)];
    for (const std::size_t column : item.lost)
        if (column < text.size()) text[column] = characters::bad_character;
    return text;
}

Item from_terminal(TextView text) {
    Item item;
    for (const char32_t typed : text) {
        const char32_t c = characters::capital(typed);
        const bool graphic = c < 0x80 && ascii_graphics.find(static_cast<char>(c)) != std::string_view::npos;
        if (graphic)
            item.line += static_cast<char>(c);
        else
            append_apl(item, c);
    }
    finish_line(item.line);
    return item;
}

}  // namespace permfiles::coded
