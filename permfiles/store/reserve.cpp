// The filling and emptying of the reserve's file.
#include "permfiles/store/reserve.hpp"

#include <fcntl.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>

#include "permfiles/store/descriptor.hpp"

namespace store {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t megabyte = 1 << 20;

/// A figure that cannot be had is the greatest possible.
fs::space_info space_beside(const fs::path& file) {
    std::error_code unknown;
    const fs::space_info space = fs::space(file.parent_path(), unknown);
    return space.capacity == 0 ? fs::space_info{UINTMAX_MAX, UINTMAX_MAX, UINTMAX_MAX} : space;
}

bool is_within_file_size_limit(std::uintmax_t size) {
    rlimit limit{};
    return ::getrlimit(RLIMIT_FSIZE, &limit) != 0 || size <= limit.rlim_cur;
}

}  // namespace

Reserve::Reserve(fs::path file)
    : file_(std::move(file)), size_(std::clamp(space_beside(file_).capacity / 8, megabyte, 8 * megabyte)) {}

bool Reserve::fill() const {
    std::error_code missing;
    if (const std::uintmax_t held = fs::file_size(file_, missing); !missing && held >= size_) return true;
    if (!is_within_file_size_limit(size_)) return true;
    // With room to spare, or it would be given up again at the next deletion.
    if (free_space() < size_ + size_ / 4) return false;
    const Descriptor file(::open(file_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
    const int error = file ? ::posix_fallocate(file.get(), 0, static_cast<off_t>(size_)) : errno;
    if (error != 0) release();
    // Where a reserve cannot be made for some other reason, the site does without.
    return error != ENOSPC && error != EDQUOT;
}

void Reserve::release() const {
    std::error_code missing;
    fs::resize_file(file_, 0, missing);
}

std::uintmax_t Reserve::free_space() const { return space_beside(file_).available; }

}  // namespace store
