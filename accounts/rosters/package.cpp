// Unpacks within a bound. The sizes that an archive declares are not looked at: bytes are counted as they
// come.
#include "accounts/rosters/package.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "accounts/problem.hpp"

namespace accounts {
namespace {

constexpr std::size_t most_unpacked = std::size_t{32} << 20;
/// A parsed element or attribute takes ten times the bytes that it can be written in.
constexpr std::ptrdiff_t most_markup = 3000000;

}  // namespace

void refuse_damaged_workbook() {
    throw Problem(
        "this is not an .xlsx workbook, or it is damaged; open the list, and save it as CSV or .xlsx");
}

void refuse_large_workbook() {
    throw Problem(
        "this workbook is too large for a class list; copy the names to a new one, or save it as CSV");
}

Package::Package(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_) return;
    // An archive that opens owns its source.
    zip_source_free(source);
    refuse_damaged_workbook();
}

bool Package::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string Package::unpack(const std::string& part) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file && zip_error_code_zip(zip_get_error(archive_.get())) == ZIP_ER_NOPASSWD)
        throw Problem("this file is locked with a password; open the list, and save it as CSV");
    if (!file) refuse_damaged_workbook();
    std::string bytes;
    std::array<char, 16384> block{};
    while (const zip_int64_t got = zip_fread(file.get(), block.data(), block.size())) {
        if (got < 0) refuse_damaged_workbook();
        unpacked_ += static_cast<std::size_t>(got);
        if (unpacked_ > most_unpacked) refuse_large_workbook();
        bytes.append(block.data(), static_cast<std::size_t>(got));
    }
    return bytes;
}

pugi::xml_document Package::read(const std::string& part) {
    const std::string bytes = unpack(part);
    if (std::ranges::count(bytes, '<') + std::ranges::count(bytes, '=') > most_markup)
        refuse_large_workbook();
    pugi::xml_document document;
    // A run of rich text may be a single blank.
    if (!document.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single))
        refuse_damaged_workbook();
    return document;
}

std::vector<Package::Relationship> Package::relationships(const std::string& part) {
    constexpr std::size_t most_relationships = 10000;
    constexpr std::size_t longest_target = 500;
    const std::filesystem::path path(part);
    const std::filesystem::path folder = path.parent_path();
    const pugi::xml_document document =
        read((folder / "_rels" / (path.filename().string() + ".rels")).string());
    std::vector<Relationship> found;
    for (const pugi::xml_node node : document.document_element()) {
        const std::string_view type = node.attribute("Type").value();
        const std::string_view target = node.attribute("Target").value();
        if (target.size() > longest_target) continue;
        if (found.size() == most_relationships) refuse_large_workbook();
        found.push_back({node.attribute("Id").value(), std::string(type.substr(type.rfind('/') + 1)),
                         (folder / target).lexically_normal().relative_path().string()});
    }
    return found;
}

}  // namespace accounts
