// The sheets, strings and numbers of a workbook.
#include "accounts/rosters/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <system_error>
#include <utility>

#include "accounts/problem.hpp"

namespace accounts {
namespace {

constexpr std::size_t most_sheets = 50;
/// Cells further right are not read.
constexpr std::size_t most_columns = 256;
constexpr std::size_t most_memory = std::size_t{96} << 20;

/// Some programs give every name a prefix, as in x:row.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child_called(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([name](pugi::xml_node node) { return local_name(node.name()) == name; });
}

template <typename Number, typename... Base>
std::optional<Number> whole_text_as(std::string_view text, Base... base) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// A character that XML cannot hold is written as _x000D_.
characters::Text cell_text(std::string_view written) {
    constexpr std::size_t escape_length = 7;
    std::string bytes;
    while (!written.empty()) {
        std::optional<std::uint16_t> code;
        if (written.starts_with("_x") && written.size() >= escape_length && written[escape_length - 1] == '_')
            code = whole_text_as<std::uint16_t>(written.substr(2, 4), 16);
        if (!code)
            bytes += written.front();
        else if (characters::is_code_point(*code))
            characters::append_utf8(bytes, *code);
        written.remove_prefix(code ? escape_length : 1);
    }
    const std::optional<characters::Text> text = characters::from_utf8(bytes);
    if (!text) refuse_damaged_workbook();
    return tidied(*text);
}

/// Plain text, or runs of rich text. Phonetic runs (rPh) are a reading aid, and no part of it.
characters::Text string_in(pugi::xml_node item) {
    std::string text;
    for (const pugi::xml_node node : item) {
        if (local_name(node.name()) == "t") text += node.text().get();
        if (local_name(node.name()) == "r") text += child_called(node, "t").text().get();
    }
    return cell_text(text);
}

/// An id may be stored as 2.0260001E7 or 20260001.0.
std::string number_in_full(std::string_view written) {
    constexpr double largest_exact = 9007199254740992.0;
    const std::optional<double> number = whole_text_as<double>(written);
    if (!number || std::floor(*number) != *number || std::abs(*number) > largest_exact)
        return std::string(written);
    return std::to_string(static_cast<std::int64_t>(*number));
}

/// The column, from 0, of a reference such as AB12; `most_columns` for any that is not read.
std::optional<std::size_t> column_in(std::string_view reference) {
    std::size_t column = 0;
    for (const char written : reference) {
        const char32_t c = characters::capital(static_cast<unsigned char>(written));
        if (characters::is_capital(c)) column = std::min(column * 26 + (c - U'A' + 1), most_columns + 1);
    }
    return column == 0 ? std::nullopt : std::optional(column - 1);
}

}  // namespace

Workbook::Workbook(std::string_view bytes) : package_(bytes) {
    using Relationship = Package::Relationship;
    if (package_.has("content.xml"))
        throw Problem("this is an OpenDocument file, such as .ods; open it, and save it as CSV or .xlsx");
    const std::vector<Relationship> roots = package_.relationships("");
    const auto book = std::ranges::find(roots, "officeDocument", &Relationship::type);
    if (book == roots.end()) refuse_damaged_workbook();
    const pugi::xml_document document = package_.read(book->part);
    const std::vector<Relationship> parts = package_.relationships(book->part);

    const pugi::xml_node tabs = child_called(document.document_element(), "sheets");
    if (tabs.empty()) refuse_damaged_workbook();
    std::size_t seen = 0;
    for (const pugi::xml_node tab : tabs) {
        const std::string_view state = tab.attribute("state").value();
        if (state == "hidden" || state == "veryHidden") continue;
        if (++seen > most_sheets) break;
        const std::string id =
            tab.find_attribute([](pugi::xml_attribute one) { return local_name(one.name()) == "id"; })
                .value();
        const auto part = std::ranges::find(parts, id, &Relationship::id);
        if (part != parts.end() && part->type == "worksheet")
            sheets_.push_back(
                {characters::to_utf8(cell_text(tab.attribute("name").value()).substr(0, 31)), part->part});
    }
    const auto strings = std::ranges::find(parts, "sharedStrings", &Relationship::type);
    if (strings == parts.end() || !package_.has(strings->part)) return;
    const pugi::xml_document shared = package_.read(strings->part);
    for (const pugi::xml_node item : shared.document_element())
        if (local_name(item.name()) == "si") shared_strings_.push_back(string_in(item));
}

characters::Text Workbook::value_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const std::string_view value = child_called(cell, "v").text().get();
    if (type == "inlineStr") return string_in(child_called(cell, "is"));
    if (type == "e" || value.empty()) return {};
    if (type.empty() || type == "n") return cell_text(number_in_full(value));
    if (type != "s") return cell_text(value);
    const std::optional<std::size_t> index = whole_text_as<std::size_t>(value);
    if (!index || *index >= shared_strings_.size()) refuse_damaged_workbook();
    return shared_strings_[*index];
}

CsvRow Workbook::row_of(pugi::xml_node row, std::size_t line) {
    CsvRow read{line, {}};
    std::size_t next = 0;
    for (const pugi::xml_node cell : row) {
        if (local_name(cell.name()) != "c") continue;
        const std::size_t column = column_in(cell.attribute("r").value()).value_or(next);
        next = column + 1;
        characters::Text value = column < most_columns ? value_of(cell) : U"";
        if (value.empty()) continue;
        const std::size_t width = std::max(read.cells.size(), next);
        memory_ += value.size() * sizeof(char32_t) + (width - read.cells.size()) * sizeof(characters::Text);
        if (memory_ > most_memory) refuse_large_workbook();
        read.cells.resize(width);
        read.cells[column] = std::move(value);
    }
    return read;
}

std::vector<CsvRow> Workbook::rows_of(const Sheet& sheet) {
    const pugi::xml_document document = package_.read(sheet.part);
    std::vector<CsvRow> rows;
    std::size_t line = 0;
    for (const pugi::xml_node row : child_called(document.document_element(), "sheetData")) {
        line = whole_text_as<std::uint32_t>(row.attribute("r").value()).value_or(line + 1);
        if (CsvRow read = row_of(row, line); !read.cells.empty()) rows.push_back(std::move(read));
    }
    return rows;
}

}  // namespace accounts
