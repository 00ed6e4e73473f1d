// Room on the disk that is set aside for deleting. SQLite writes a deletion to its log like any other change,
// so without it nothing could be deleted from a full disk.
#pragma once

#include <cstdint>
#include <filesystem>

namespace store {

/// A file that holds nothing but takes up space. Every process on the site shares it.
class Reserve {
public:
    explicit Reserve(std::filesystem::path file);

    /// 8 MB, or an eighth of a very small disk.
    [[nodiscard]] std::uintmax_t size() const { return size_; }
    /// Sets the room aside, unless it is already. False if the disk has not that much to spare.
    [[nodiscard]] bool fill() const;
    void release() const;
    /// The bytes that are free on the disk.
    [[nodiscard]] std::uintmax_t free_space() const;

private:
    std::filesystem::path file_;
    std::uintmax_t size_;
};

}  // namespace store
