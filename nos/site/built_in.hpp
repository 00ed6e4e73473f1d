// The files that are built into the program: the default site file, the public libraries and the
// browser terminal. cmake/Embed.cmake generates the list.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace nos {

struct BuiltInFile {
    std::string_view name;
    std::string_view bytes;
};

std::vector<BuiltInFile> built_in_files();

inline std::optional<std::string_view> built_in(std::string_view name) {
    for (const BuiltInFile& file : built_in_files())
        if (file.name == name) return file.bytes;
    return std::nullopt;
}

}  // namespace nos
