// Reading a class list. enrolment.cpp turns it into accounts.
#include "accounts/rosters/roster.hpp"

#include <algorithm>
#include <functional>

#include "accounts/rosters/csv.hpp"
#include "terminal/characters/text_file.hpp"

namespace accounts {
namespace {

using characters::Text;
using characters::to_utf8;

constexpr std::size_t most_rows = 5000;
constexpr std::size_t longest_name = 200;

constexpr auto headings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"NAME", "NAME"},
    {"NAMES", "NAME"},
    {"FULLNAME", "NAME"},
    {"STUDENT", "NAME"},
    {"STUDENTNAME", "NAME"},
    {"FIRSTNAME", "FIRST"},
    {"GIVENNAME", "FIRST"},
    {"LASTNAME", "LAST"},
    {"SURNAME", "LAST"},
    {"FAMILYNAME", "LAST"},
    {"USER", "USER"},
    {"USERNAME", "USER"},
    {"USERNUMBER", "USER"},
    {"PASSWORD", "PASSWORD"},
});

/// NAME, FIRST, LAST, USER, PASSWORD or the key of a limit; empty for any other column.
std::string meaning_of(const Text& heading) {
    std::string word = characters::capitals(to_utf8(heading));
    std::erase_if(word, [](char c) { return std::string_view(" _-:*").find(c) != std::string_view::npos; });
    if (std::ranges::find(limit_keys, word, &LimitKey::key) != limit_keys.end()) return word;
    const auto* known =
        std::ranges::find_if(headings, [&word](const auto& row) { return row.first == word; });
    return known == headings.end() ? "" : std::string(known->second);
}

/// How many of a row's cells are known headings; 0 unless one of them heads a column of names.
std::size_t known_columns(const CsvRow& row) {
    const auto has = [&row](std::string_view meaning) {
        return std::ranges::count(row.cells, meaning, meaning_of) > 0;
    };
    return has("NAME") || has("LAST")
               ? row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, "", meaning_of))
               : 0;
}

/// The rows from the header on, split at whichever separator gives the header the most known columns. '\n'
/// stands for no separator: a whole line is then a name, commas and all.
std::vector<CsvRow> table_in(const std::vector<Text>& lines) {
    std::vector<CsvRow> best;
    const auto worth = [](const CsvRow& header) {
        return std::pair(known_columns(header), header.cells.size());
    };
    for (const char32_t separator : {U'\n', U'\t', U',', U';', U'|'}) {
        std::vector<CsvRow> rows = read_csv(lines, separator);
        const auto header = std::ranges::find_if(rows, known_columns);
        if (header != rows.end() && (best.empty() || worth(*header) > worth(best.front())))
            best.assign(header, rows.end());
    }
    if (best.empty()) throw Problem("no row has a heading called name; a class list needs one");
    return best;
}

[[noreturn]] void refuse(const CsvRow& row, const std::string& cause) {
    throw Problem("row " + std::to_string(row.line) + ": " + cause);
}

std::vector<std::string> columns_of(const CsvRow& header, std::vector<std::string>& notes) {
    std::vector<std::string> columns;
    for (const Text& heading : header.cells) {
        const std::string meaning = meaning_of(heading);
        if (meaning.empty() && !heading.empty())
            notes.push_back("the column '" + to_utf8(heading) + "' is not used");
        if (!meaning.empty() && std::ranges::count(columns, meaning) > 0)
            refuse(header, "two columns mean '" + to_utf8(heading) + "'");
        columns.push_back(meaning);
    }
    return columns;
}

NewUser user_in(const CsvRow& row, const std::vector<std::string>& columns) {
    if (row.broken) throw Problem("a quotation mark is never closed");
    if (row.cells.size() > columns.size() &&
        !std::all_of(row.cells.begin() + std::ssize(columns), row.cells.end(), std::mem_fn(&Text::empty)))
        throw Problem(
            "it has more cells than the header; a name that holds the separator needs quotation marks");
    const auto cell = [&](std::string_view meaning) {
        const auto column = static_cast<std::size_t>(std::ranges::find(columns, meaning) - columns.begin());
        return column < std::min(columns.size(), row.cells.size()) ? to_utf8(row.cells[column]) : "";
    };
    NewUser user{.name = cell("USER"), .password = cell("PASSWORD"), .full_name = cell("NAME")};
    if (user.full_name.empty())
        user.full_name =
            cell("FIRST") + (cell("FIRST").empty() || cell("LAST").empty() ? "" : " ") + cell("LAST");
    if (user.full_name.empty()) throw Problem("it has no name");
    if (user.full_name.size() > longest_name) throw Problem("the name is longer than 200 bytes");
    if (!user.name.empty()) user.name = user_number(user.name);
    if (!user.password.empty()) check_password_form(user.password);
    for (const LimitKey& limit : limit_keys) {
        std::string value = cell(limit.key);
        // A column of whole numbers with gaps in it is often saved as 20.0.
        if (value.ends_with(".0") || value.ends_with(",0")) value.resize(value.size() - 2);
        if (!value.empty()) user.limits = merged(user.limits, {std::string(limit.key) + '=' + value});
    }
    return user;
}

/// A file with a two-byte UTF-8 character is more likely to be UTF-8 with a stray byte than Windows-1252.
bool has_utf8_character(std::string_view bytes) {
    const auto is_pair = [](char lead, char next) { return (lead & 0xE0) == 0xC0 && (next & 0xC0) == 0x80; };
    return std::ranges::adjacent_find(bytes, is_pair) != bytes.end();
}

Text decoded(std::string_view bytes, const std::string& encoding, std::vector<std::string>& notes) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw Problem("this is a spreadsheet's own format; save it as CSV");
    std::optional<Text> text =
        encoding.empty() ? characters::decode_unicode(bytes) : characters::decode_as(bytes, encoding);
    if (!text && encoding.empty() && !has_utf8_character(bytes)) {
        text = characters::decode_as(bytes, "WINDOWS-1252");
        notes.emplace_back("the file is not Unicode, and is read as Windows-1252; --encoding names another");
    }
    if (!text)
        throw Problem(encoding.empty()
                          ? "row " + std::to_string(characters::first_undecodable_line(bytes)) +
                                ": this is not UTF-8; mend it, or name the encoding with --encoding"
                          : "the file cannot be read as " + encoding);
    return *text;
}

}  // namespace

Roster read_roster(std::string_view bytes, const std::string& encoding) {
    Roster roster;
    const std::vector<CsvRow> table = table_in(characters::lines_of(decoded(bytes, encoding, roster.notes)));
    const std::vector<std::string> columns = columns_of(table.front(), roster.notes);
    for (const CsvRow& row : std::span(table).subspan(1)) {
        // Empty rows are passed over, as are repeats of the header. A list of one column may still have a
        // separator or two on its empty rows, and a pasted one may have Markdown's rules or fences.
        const auto blank = [](const Text& cell) { return cell.find_first_not_of(U",; -`") == Text::npos; };
        if ((!row.broken && std::ranges::all_of(row.cells, blank)) || row.cells == table.front().cells)
            continue;
        if (&row == &table.back() && characters::capitals(to_utf8(row.cells.front())) == "TOTAL") {
            roster.notes.push_back("row " + std::to_string(row.line) +
                                   " is taken for a total, and passed over");
            continue;
        }
        try {
            roster.rows.push_back({row.line, user_in(row, columns)});
        } catch (const Problem& problem) {
            refuse(row, problem.what());
        }
        if (roster.rows.size() > most_rows) refuse(row, "a class list has at most 5000 names");
    }
    if (roster.rows.empty()) refuse(table.front(), "there are no names under the header");
    return roster;
}

}  // namespace accounts
