// The scanning and quoting of CSV cells.
#include "accounts/rosters/csv.hpp"

#include "accounts/problem.hpp"

namespace accounts {
namespace {

using characters::Text;
using characters::TextView;

/// Adds a line to a row, and says whether it ends inside quotation marks.
bool scan_line(TextView line, char32_t separator, bool quoted, std::vector<Text>& cells) {
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char32_t c = line[at];
        if (quoted && line.substr(at).starts_with(U"\"\""))
            cells.back() += line[++at];
        else if (c == U'"' && (quoted || cells.back().empty()))
            quoted = !quoted;
        else if (c == separator && !quoted)
            cells.emplace_back();
        else if (c != U' ' || !cells.back().empty())
            cells.back() += c;
    }
    if (quoted) cells.back() += U' ';
    return quoted;
}

/// Spreadsheets look for a formula after any white space, and some take a tab or a CR to begin one.
bool might_be_formula(std::string_view cell) {
    const std::size_t start = cell.find_first_not_of(' ');
    return start != std::string_view::npos && cell.find_first_of("=+-@\t\r\n") == start;
}

}  // namespace

Text tidied(TextView cell) {
    Text spaced;
    for (const char32_t c : cell) {
        const bool invisible = c == U'\uFEFF' || (c >= U'\u200B' && c <= U'\u200F');
        const bool white = c <= U' ' || (c >= 0x7F && c <= 0xA0) || c == U'\u202F' || c == U'\u3000';
        if (!invisible) spaced += white ? U' ' : c;
    }
    Text tidy;
    for (const Text& word : characters::words(spaced)) tidy += (tidy.empty() ? U"" : U" ") + word;
    return tidy;
}

void refuse_row(std::size_t line, const std::string& cause) {
    throw Problem("row " + std::to_string(line) + ": " + cause);
}

std::vector<CsvRow> read_csv(std::span<const Text> lines, char32_t separator) {
    std::vector<CsvRow> rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (rows.empty() || !rows.back().broken) rows.push_back({i + 1, {Text()}});
        rows.back().broken = scan_line(lines[i], separator, rows.back().broken, rows.back().cells);
    }
    for (CsvRow& row : rows)
        for (Text& cell : row.cells) cell = tidied(cell);
    return rows;
}

std::string csv_line(std::span<const std::string> cells) {
    std::string line;
    for (const std::string& cell : cells) {
        std::string text = might_be_formula(cell) ? '\'' + cell : cell;
        // A spreadsheet in another locale splits at semicolons, and might find a formula after one.
        if (text.find_first_of(",;\"\t\r\n") != std::string::npos) {
            for (std::size_t at = 0; (at = text.find('"', at)) != std::string::npos; at += 2)
                text.insert(at, 1, '"');
            text = '"' + text + '"';
        }
        line += (&cell == cells.data() ? "" : ",") + text;
    }
    return line + '\n';
}

}  // namespace accounts
