// APL-structured files, with the space that they would take (section 10, "File efficiency"): a table
// of gaps, a word for each record number, and whole PRUs for each record.
#pragma once

#include "permfiles/records.hpp"

namespace permfiles::structured {

Contents empty_file();
void write(Records& file, std::int64_t number, std::string bytes, std::int64_t words);
void remove(Records& file, std::int64_t number);
[[nodiscard]] std::int64_t first_free(const Records& file);
/// Recovers all unused and lost space.
void pack(Records& file);
[[nodiscard]] std::int64_t unused_words(const Layout& layout);

}  // namespace permfiles::structured
