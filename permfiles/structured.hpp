// APL-structured files, whose records are arrays, read and written by number. These functions keep account of
// the space that such a file would take on a CYBER (section 10, "File efficiency"): a table of gaps, a word
// for each record number, and whole PRUs for each record.
#pragma once

#include "permfiles/records.hpp"

namespace permfiles::structured {

Contents empty_file();
void write(Records& file, std::int64_t number, std::string bytes, std::int64_t words);
void remove(Records& file, std::int64_t number);
/// The least record number that is not in use.
[[nodiscard]] std::int64_t first_free(const Records& file);
/// Recovers all unused and lost space.
void pack(Records& file);
[[nodiscard]] std::int64_t unused_words(const Layout& layout);

}  // namespace permfiles::structured
