// The zip archive of XML parts that an .xlsx file is (ECMA-376, part 2).
#pragma once

#include <zip.h>

#include <cstddef>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace accounts {

class Package {
public:
    struct Relationship {
        std::string id;
        /// The last word of its type, such as "worksheet".
        std::string type;
        std::string part;
    };

    /// The bytes must outlive it.
    explicit Package(std::string_view bytes);

    [[nodiscard]] bool has(const std::string& part) const;
    /// Throws `Problem` if the part is missing or damaged, or if too much has been unpacked.
    pugi::xml_document read(const std::string& part);
    /// The parts that a part refers to; those of the package itself if `part` is empty.
    std::vector<Relationship> relationships(const std::string& part);

private:
    std::string unpack(const std::string& part);

    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
    std::size_t unpacked_ = 0;
};

[[noreturn]] void refuse_damaged_workbook();
[[noreturn]] void refuse_large_workbook();

}  // namespace accounts
