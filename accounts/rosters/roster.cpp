// Finds the class list in a file: which sheet or separator, and whether it has a header.
#include "accounts/rosters/roster.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "accounts/rosters/bare_list.hpp"
#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/decoding.hpp"
#include "accounts/rosters/people.hpp"
#include "accounts/rosters/table.hpp"
#include "accounts/rosters/workbook.hpp"

namespace accounts {
namespace {

/// How far down a header is looked for.
constexpr std::size_t header_depth = 1000;

template <typename Item>
std::span<const Item> top_of(const std::vector<Item>& items) {
    return std::span(items).first(std::min(items.size(), header_depth));
}

/// The text is split at whichever separator gives the surest header, and then the most cells in it. '\n'
/// stands for no separator: a whole line is then a name, commas and all.
void read_text(const std::vector<characters::Text>& lines, Roster& roster) {
    std::pair<HeaderWorth, std::size_t> best_worth;
    std::optional<std::pair<char32_t, std::size_t>> best;
    for (const char32_t separator : {U'\n', U'\t', U',', U';', U'|'}) {
        const std::vector<CsvRow> rows = read_csv(top_of(lines), separator);
        const std::optional<FoundHeader> header = find_header(rows);
        if (!header) continue;
        const std::pair worth(header->worth, rows[header->index].cells.size());
        const bool is_last_first = separator == U',' && worth.second == 2 && header->worth.is_weak() &&
                                   !header->worth.has_plain_name &&
                                   lines[rows[header->index].line - 1].find(U", ") != characters::Text::npos;
        if (is_last_first) continue;
        if (best && worth <= best_worth) continue;
        best_worth = worth;
        best.emplace(separator, header->index);
    }
    if (best)
        read_table(read_csv(lines, best->first), best->second, roster);
    else
        read_bare_list(bare_rows(lines), roster);
}

/// A cover sheet may have "Name:" as a label, and a template may have a header and nothing else.
bool heads_a_list(const std::vector<CsvRow>& rows, const FoundHeader& header) {
    const auto is_label = [](const characters::Text& cell) { return cell.ends_with(U':'); };
    const std::vector<characters::Text>& cells = rows[header.index].cells;
    const bool is_form = header.worth.known_columns == 1 && cells.size() > 1 && !is_label(cells.back()) &&
                         std::ranges::any_of(cells, is_label);
    return header.index + 1 < rows.size() && !is_form;
}

void read_sheet(std::vector<CsvRow>& rows, std::size_t header, Roster& roster) {
    // Cells cannot slip sideways in a sheet as they can in CSV, so one with no heading is only a remark.
    const std::size_t width = rows[header].cells.size();
    for (CsvRow& row : std::span(rows).subspan(header)) row.cells.resize(std::min(row.cells.size(), width));
    read_table(rows, header, roster);
}

/// The first sheet with a header, or else the first that is a bare list.
Roster read_workbook(std::string_view bytes) {
    Workbook workbook(bytes);
    std::optional<Roster> bare;
    std::string first_problem;
    for (const Workbook::Sheet& sheet : workbook.sheets()) {
        Roster roster;
        if (workbook.sheets().size() > 1)
            roster.notes.push_back("only the sheet '" + sheet.name + "' is read");
        std::vector<CsvRow> rows = workbook.rows_of(sheet);
        const std::optional<FoundHeader> header = find_header(top_of(rows));
        if (header && heads_a_list(rows, *header)) {
            read_sheet(rows, header->index, roster);
            return roster;
        }
        if (header || bare || rows.empty()) continue;
        try {
            read_bare_list(rows, roster);
            bare = std::move(roster);
        } catch (const Problem& problem) {
            if (first_problem.empty()) first_problem = "sheet '" + sheet.name + "', " + problem.what();
        }
    }
    if (bare) return *bare;
    throw Problem(first_problem.empty() ? "no visible sheet of this workbook has names in it"
                                        : first_problem);
}

}  // namespace

Roster read_roster(std::string_view bytes, const std::string& encoding) {
    Roster roster;
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"))
        roster = read_workbook(bytes);
    else
        read_text(roster_lines(bytes, encoding, roster.notes), roster);
    drop_repeats(roster);
    return roster;
}

}  // namespace accounts
