// Coded files are NOS's text files: lines in display code, the CYBER's set of 64 characters, with marks for
// the end of a record and of a file (section 10, "Special considerations for coded files"). A position counts
// lines and marks from 0.
#pragma once

#include <span>

#include "permfiles/records.hpp"
#include "terminal/characters/text.hpp"

namespace permfiles::coded {

/// The values are those that CFREAD gives.
enum class Mark : std::uint8_t { none, end_of_record, end_of_file, end_of_information };

/// A line or a mark. The 64 characters are held as the ASCII graphics that NOS printed for them.
struct Item {
    std::string line{};
    Mark mark = Mark::none;
};

/// APL text in display code, by table C-2. A unit separator begins a new line.
std::vector<Item> from_apl(characters::TextView text);
characters::Text to_apl(std::string_view line);
/// Text typed to NOS, as a line. Small letters become capitals, an APL character that has a display code gets
/// it, and any other becomes @.
Item from_terminal(characters::TextView text);

/// WRONG TYPE FILE unless the file holds lines.
Item read(const Records& file, std::int64_t position);
/// Whatever stood at and after `position` is gone. Returns the position after the items.
std::int64_t write(Records& file, std::int64_t position, std::span<const Item> items);
/// The position after `count` marks of this kind or a greater one. A negative count goes back to the start of
/// the record or file that many back.
std::int64_t skip(const Records& file, std::int64_t position, Mark mark, std::int64_t count);
/// From `position` to the end of information.
std::vector<Item> read_all(const Records& file, std::int64_t position = 0);
Contents file_of(std::span<const Item> items);

}  // namespace permfiles::coded
