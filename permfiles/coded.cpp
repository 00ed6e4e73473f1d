// The display code tables, and the storing of lines and marks as records.
#include "permfiles/coded.hpp"

#include <utility>

#include "permfiles/refusal.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace permfiles::coded {
namespace {

using characters::Text;
using characters::TextView;

// Display codes 00 to 77, as NOS and as APL show them.
constexpr std::string_view ascii_graphics =
    ":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;";
constexpr TextView apl_graphics = U":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.¯[]÷¨_!×'?<>⍰\\~;";
static_assert(ascii_graphics.size() == 64 && apl_graphics.size() == 64);

char code_for_apl(char32_t c) {
    if (characters::is_underscored(c)) c = c - U'Ⓐ' + U'A';
    const std::size_t code = apl_graphics.find(c);
    return code == TextView::npos ? '@' : ascii_graphics[code];
}

// Trailing blanks are removed. The code of a colon is zero, as is the end of a line, so one there vanishes.
void finish_line(std::string& line) {
    line.erase(line.find_last_not_of(' ') + 1);
    line.erase(line.find_last_not_of(':') + 1);
}

/// The word address at which an item ends, if it starts at `address`. There are ten characters to a word, and
/// at least two zero characters end a line. A mark fills out its PRU.
std::int64_t end_after(std::int64_t address, const Item& item) {
    if (item.mark == Mark::none) return address + static_cast<std::int64_t>(item.line.size() + 11) / 10;
    return (address / pru_words + 1) * pru_words;
}

}  // namespace

std::vector<Item> from_apl(TextView text) {
    std::vector<Item> items(1);
    for (const char32_t c : text) {
        if (c == characters::unit_separator)
            items.emplace_back();
        else
            items.back().line += code_for_apl(c);
    }
    for (Item& item : items) finish_line(item.line);
    return items;
}

Text to_apl(std::string_view line) {
    Text text;
    for (const char c : line)
        text += apl_graphics[std::min(ascii_graphics.find(c), ascii_graphics.size() - 1)];
    return text;
}

Item from_terminal(TextView text) {
    Item item;
    for (const char32_t typed : text) {
        const char32_t c = characters::capital(typed);
        const bool graphic = c < 0x80 && ascii_graphics.find(static_cast<char>(c)) != std::string_view::npos;
        item.line += graphic ? static_cast<char>(c) : code_for_apl(c);
    }
    finish_line(item.line);
    return item;
}

// A record is its mark as a digit, and then the line. Its address is that of its end.
Item read(const Records& file, std::int64_t position) {
    if (file.layout().form != Form::coded) throw Refusal::wrong_type();
    const std::optional<Record> record = file.find(position);
    if (!record) return {.mark = Mark::end_of_information};
    record->verify();
    if (record->bytes.empty() || record->bytes[0] < '0' || record->bytes[0] > '2') throw Refusal::damage();
    return {record->bytes.substr(1), static_cast<Mark>(record->bytes[0] - '0')};
}

std::int64_t write(Records& file, std::int64_t position, std::span<const Item> items) {
    position = file.layout().form == Form::coded ? std::min(position, file.last() + 1) : 0;
    const std::int64_t start = position == 0 ? 0 : file.find(position - 1).value_or(Record()).address;
    std::int64_t end = start;
    for (const Item& item : items) end = end_after(end, item);
    file.set_layout({.words = end});
    file.erase(position, Records::beyond_all);
    end = start;
    for (const Item& item : items) {
        const std::int64_t before = std::exchange(end, end_after(end, item));
        file.put(position++, Record::of(static_cast<char>('0' + static_cast<int>(item.mark)) + item.line,
                                        end - before, end));
    }
    return position;
}

std::int64_t skip(const Records& file, std::int64_t position, Mark mark, std::int64_t count) {
    const std::int64_t end = file.last() + 1;
    if (mark == Mark::end_of_information) return end;
    position = std::min(position, end);
    while (count > 0 && position < end)
        if (read(file, position++).mark >= mark) --count;
    for (; count < 0 && position > 0; ++count)
        for (--position; position > 0 && read(file, position - 1).mark < mark;) --position;
    return position;
}

std::vector<Item> read_all(const Records& file, std::int64_t position) {
    std::vector<Item> items;
    for (Item item = read(file, position); item.mark != Mark::end_of_information;
         item = read(file, ++position))
        items.push_back(item);
    return items;
}

Contents file_of(std::span<const Item> items) {
    Contents file;
    write(file, 0, items);
    return file;
}

}  // namespace permfiles::coded
