// What subcommands write on the host: standard output, and exported files. Each throws `CommandError` if the
// bytes did not all arrive.
#pragma once

#include <string_view>

#include "nos/host/cli/subcommands.hpp"

namespace nos::cli {

/// On standard error, each after what it is about.
void print_notes(const std::string& about, const std::vector<std::string>& notes);

/// Also fails if any earlier write to standard output did.
void flush_standard_output();

/// Returns once the file, or the folder's list of names, is on the disk.
void write_through(const Path& path);

/// A file of that name with other contents is first copied to NAME.~1~, or the next free number, and the copy
/// is named on standard error. If the writing fails, the old file is put back.
void write_host_file(const Path& path, std::string_view text);

}  // namespace nos::cli
