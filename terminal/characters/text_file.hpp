// Decodes text files as editors, spreadsheets and other systems save them, and divides them into lines.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// UTF-8 or UTF-16, with or without a byte-order mark; nothing if it is neither.
std::optional<Text> decode_unicode(std::string_view bytes);
/// Any encoding that iconv knows; nothing if it does not, or the bytes are not in it.
std::optional<Text> decode_as(std::string_view bytes, const std::string& encoding);
/// The number, from 1, of the first line that is not UTF-8.
std::size_t first_undecodable_line(std::string_view bytes);

/// Lines may end in LF, CR LF or CR. A byte-order mark, and a Ctrl-Z at the end, are dropped.
std::vector<Text> lines_of(TextView text);

}  // namespace characters
