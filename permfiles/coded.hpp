// Coded files are NOS's text files: lines in display code, the CYBER's set of 64 characters, with marks for
// the end of a record and of a file (section 10, "Special considerations for coded files"). A position counts
// lines and marks from 0.
#pragma once

#include "permfiles/coded_items.hpp"
#include "permfiles/records.hpp"
#include "terminal/characters/text.hpp"

namespace permfiles::coded {

/// APL text in display code, by table C-2. A unit separator begins a new line.
Items from_apl(characters::TextView text);
/// An @ is read as itself, or as the bad character where it stands for one that has no code.
characters::Text to_apl(const Item& item);
/// Text typed to NOS, as a line. Small letters become capitals, an APL character that has a display code gets
/// it, and any other becomes @.
Item from_terminal(characters::TextView text);

/// The number of lines and marks.
std::int64_t length(const Records& file);
/// WRONG TYPE FILE unless the file holds lines.
Item read(const Records& file, std::int64_t position);
/// Whatever stood at and after `position` is gone. Returns the position after the items.
std::int64_t write(Records& file, std::int64_t position, const Items& items);
/// The position after `count` marks of this kind or a greater one. A negative count goes back to the start of
/// the record or file that many back.
std::int64_t skip(const Records& file, std::int64_t position, Mark mark, std::int64_t count);
/// From `position` to the end of information.
Items read_all(const Records& file, std::int64_t position = 0);
Contents file_of(const Items& items);
/// A file of any form, in memory. Older releases gave each line a record of its own, and those are joined.
Contents packed(const Records& file);

}  // namespace permfiles::coded
