// The recognition of file formats and code pages.
#include "accounts/rosters/decoding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <optional>

#include "accounts/problem.hpp"
#include "accounts/rosters/names.hpp"
#include "terminal/characters/text_file.hpp"

namespace accounts {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view start, kind;
};

constexpr auto signatures = std::to_array<Signature>({
    {"\xD0\xCF\x11\xE0", "an old .xls workbook, or a file locked with a password"},
    {"%PDF-", "a PDF document"},
    {"{\\rtf", "an RTF document"},
    {"\x89PNG", "a picture"},
    {"\xFF\xD8\xFF", "a picture"},
    {"\x1F\x8B", "a compressed file"},
    {"<?xml", "an XML document"},
    {"<!DOCTYPE", "a web page"},
    {"<!doctype", "a web page"},
    {"<html", "a web page"},
    {"<table", "a web page"},
});

struct CodePage {
    std::string_view name;
    /// Headings whose bytes mean nothing in the other code pages.
    std::string_view telltales;
};

constexpr auto code_pages = std::to_array<CodePage>({
    {"Windows-1250", "Imię|imię|IMIĘ|Příjmení|příjmení|PŘÍJMENÍ"},
    {"Windows-1251", "Фамилия|фамилия|ФИО|Имя|Прізвище|прізвище|ПІБ"},
    {"Windows-1253", "Επώνυμο|Επίθετο|Όνομα|Ονοματεπώνυμο|ΕΠΩΝΥΜΟ"},
    {"Windows-1254", "Soyadı|soyadı|Öğrenci"},
});

[[noreturn]] void refuse_kind(std::string_view kind) {
    throw Problem("this is " + std::string(kind) +
                  "; open the list in a spreadsheet, and save it as CSV or .xlsx");
}

/// A stray control character is let through, and so is padding at the end.
template <typename View>
void refuse_binary(View text) {
    constexpr std::ptrdiff_t one_in = 25;
    while (!text.empty() && (text.back() == 0 || text.back() == 0x1A)) text.remove_suffix(1);
    const auto controls = std::ranges::count_if(text, [](auto unit) {
        const auto c = static_cast<char32_t>(unit);
        return c < U' ' && (c < U'\t' || c > U'\r');
    });
    if (controls > 2 && controls * one_in > std::ssize(text)) refuse_kind("not a text file");
}

/// A file with a two-byte UTF-8 character is more likely to be UTF-8 with a stray byte than Windows-1252.
bool has_utf8_character(std::string_view bytes) {
    const auto is_pair = [](char lead, char next) { return (lead & 0xE0) == 0xC0 && (next & 0xC0) == 0x80; };
    return std::ranges::adjacent_find(bytes, is_pair) != bytes.end();
}

/// Empty if the bytes are damaged UTF-8.
std::string likely_code_page(std::string_view bytes) {
    constexpr std::size_t head = 1000;
    for (const CodePage& page : code_pages) {
        const std::string text = characters::to_utf8(
            characters::decode_as(bytes.substr(0, head), std::string(page.name)).value_or(U""));
        for (const std::string_view telltale : parts_of(page.telltales, "|"))
            if (text.find(telltale) != std::string::npos) return std::string(page.name);
    }
    return has_utf8_character(bytes) ? "" : "Windows-1252";
}

characters::Text decoded(std::string_view bytes, std::string encoding, std::vector<std::string>& notes) {
    if (encoding.empty() && (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)))
        encoding = "UTF-32";
    if (!encoding.empty()) {
        if (std::optional<characters::Text> text = characters::decode_as(bytes, encoding)) return *text;
        throw Problem("the file cannot be read as " + encoding);
    }
    if (std::optional<characters::Text> text = characters::decode_unicode(bytes)) return *text;
    refuse_binary(bytes);
    const std::string page = likely_code_page(bytes);
    const std::optional<characters::Text> text =
        page.empty() ? std::nullopt : characters::decode_as(bytes, page);
    if (!text)
        throw Problem("row " + std::to_string(characters::first_undecodable_line(bytes)) +
                      ": this is not UTF-8; mend it, or save the list as CSV UTF-8");
    notes.push_back("the file is not Unicode, and is read as " + page +
                    "; if names look wrong, save it as CSV UTF-8");
    return *text;
}

}  // namespace

std::vector<characters::Text> roster_lines(std::string_view bytes, const std::string& encoding,
                                           std::vector<std::string>& notes) {
    // Each cell and line takes memory, however empty it is.
    constexpr std::ptrdiff_t most_cells = 4000000;
    constexpr std::ptrdiff_t most_lines = 1100000;
    for (const Signature& signature : signatures)
        if (bytes.starts_with(signature.start)) refuse_kind(signature.kind);
    const characters::Text text = decoded(bytes, encoding, notes);
    refuse_binary(characters::TextView(text));
    const auto count = [&text](characters::TextView any) {
        return std::ranges::count_if(text,
                                     [any](char32_t c) { return any.find(c) != characters::TextView::npos; });
    };
    if (count(U",;\t|>") > most_cells || count(U"\n\u0085\u2028") > most_lines || count(U"\r") > most_lines)
        throw Problem("this has too many cells for a class list; keep only the names, addresses and ids");
    return characters::lines_of(text);
}

}  // namespace accounts
