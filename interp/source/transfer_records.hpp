// The records of a transfer file, and its code pages.
//
// A record is 80 characters: a mark, 71 characters of an object, and a sequence number. Workstations use code
// page 910 and end each record as a line. Mainframes use EBCDIC's code page 293, with or without line ends.
#pragma once

#include <optional>

#include "interp/source/findings.hpp"

namespace interp::source {

constexpr std::size_t record_length = 80;
constexpr std::size_t record_data_length = 71;

/// The marks: a record is a comment, the last of its object, or one that the next continues.
constexpr char comment_mark = '*';
constexpr char last_mark = 'X';
constexpr char continued_mark = ' ';

/// Each record, without its line end; none if the bytes are not a transfer file. A record is short if an
/// editor has trimmed it or the file has been cut, and may be anything if the file is damaged.
std::vector<Text> records_in(std::string_view bytes);

/// The byte of code page 910 for a printing character.
std::optional<char> byte_for(char32_t c);

}  // namespace interp::source
