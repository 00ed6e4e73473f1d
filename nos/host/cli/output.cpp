// Writes and checks the output of subcommands, and keeps the files that it would overwrite.
#include "nos/host/cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "permfiles/store/descriptor.hpp"

namespace nos::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const Path& path) {
    throw CommandError(
        fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(errno)));
}

/// Writes in place, so that the path may be a device or a pipe, and a file keeps its mode and its links.
void overwrite(const Path& path, std::string_view text) {
    const store::Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file) cannot_write(path);
    while (!text.empty()) {
        const ssize_t written = ::write(file.get(), text.data(), text.size());
        if (written < 0) cannot_write(path);
        text.remove_prefix(static_cast<std::size_t>(written));
    }
    // Some file systems report a full disk only now. A pipe or a terminal cannot be synchronized.
    if (::fsync(file.get()) != 0 && errno != EINVAL) cannot_write(path);
}

bool holds(const Path& path, std::string_view text) {
    std::ifstream in(path, std::ios::binary);
    return in && std::equal(text.begin(), text.end(), std::istreambuf_iterator<char>(in),
                            std::istreambuf_iterator<char>());
}

Path copy_beside(const Path& path) {
    Path copy;
    for (int number = 1; copy.empty() || fs::exists(fs::symlink_status(copy)); ++number)
        copy = fmt::format("{}.~{}~", path.string(), number);
    std::error_code error;
    if (!fs::copy_file(path, copy, error)) {
        if (error != std::errc::file_exists) ::unlink(copy.c_str());
        throw CommandError(fmt::format("cannot keep a copy of {}: {}; it is left as it was", path.string(),
                                       error.message()));
    }
    fs::last_write_time(copy, fs::last_write_time(path), error);
    write_through(copy);
    return copy;
}

void replace(const Path& path, std::string_view text) {
    if (::access(path.c_str(), W_OK) != 0) cannot_write(path);
    const Path copy = copy_beside(path);
    try {
        overwrite(path, text);
    } catch (const CommandError&) {
        fs::rename(copy, path);
        throw;
    }
    fmt::print(stderr, "{} was different, and is kept as {}\n", path.string(), copy.string());
}

void create(const Path& path, std::string_view text) {
    try {
        overwrite(path, text);
    } catch (const CommandError&) {
        // Half a program must not pass for the whole.
        ::unlink(path.c_str());
        throw;
    }
}

}  // namespace

void print_notes(const std::string& about, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) fmt::print(stderr, "{}: {}\n", about, note);
}

void flush_standard_output() {
    if (std::fflush(stdout) != 0) cannot_write("to standard output");
    if (std::ferror(stdout) != 0) throw CommandError("cannot write to standard output");
}

void write_through(const Path& path) {
    const store::Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file || ::fsync(file.get()) != 0) cannot_write(path);
}

void write_host_file(const Path& path, std::string_view text) {
    if (!fs::exists(fs::symlink_status(path))) return create(path, text);
    if (!fs::is_regular_file(path) || fs::is_empty(path)) return overwrite(path, text);
    if (!holds(path, text)) replace(fs::is_symlink(path) ? fs::canonical(path) : path, text);
}

}  // namespace nos::cli
