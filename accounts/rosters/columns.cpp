// The choice among columns, and the reading of a heading by what stands beside it.
#include "accounts/rosters/columns.hpp"

#include <algorithm>
#include <initializer_list>
#include <set>
#include <string_view>

#include "accounts/rosters/headings.hpp"
#include "accounts/rosters/names.hpp"

namespace accounts {
namespace {

class Header {
public:
    explicit Header(const CsvRow& row) : row_(row) {
        for (const characters::Text& cell : row.cells) headings_.push_back(heading_of(cell));
    }

    [[nodiscard]] std::size_t size() const { return headings_.size(); }
    const Heading& operator[](std::size_t column) const { return headings_[column]; }
    [[nodiscard]] bool is(Column column, std::string_view word) const {
        return column && headings_[*column].word == word;
    }

    /// The column of the best rank that has one of the meanings.
    [[nodiscard]] Column best(std::initializer_list<Meaning> meanings, bool plain_only = false) const {
        Column found;
        for (std::size_t i = 0; i < size(); ++i) {
            if (std::ranges::count(meanings, headings_[i].meaning) == 0) continue;
            if (plain_only && !headings_[i].is_plain_name()) continue;
            if (!found || headings_[i].rank < headings_[*found].rank) found = i;
        }
        return found;
    }

    /// Two lists side by side, say, of which half would be lost.
    void refuse_twins() const {
        std::set<std::string> seen;
        for (std::size_t i = 0; i < size(); ++i) {
            const Heading& heading = headings_[i];
            const bool is_number = heading.meaning == Meaning::user_number;
            const bool matters = is_number || heading.meaning == Meaning::limit ||
                                 heading.word == "PASSWORD" || heading.is_plain_name() ||
                                 heading.meaning == Meaning::last_name;
            if (matters && !seen.insert(is_number ? "USER" : heading.word).second)
                refuse_row(row_.line, "two columns mean '" + cell_at(row_, i) + "'");
        }
    }

private:
    const CsvRow& row_;
    std::vector<Heading> headings_;
};

/// Whether most of the names in one column are those in another and more.
bool repeats_part(std::span<const CsvRow> body, Column name, Column part) {
    std::ptrdiff_t votes = 0;
    for (const CsvRow& row : body) {
        const std::vector<std::string> all = name_words(cell_at(row, name));
        const std::vector<std::string> some = name_words(cell_at(row, part));
        if (!all.empty() && !some.empty())
            votes += all.size() > some.size() && std::ranges::includes(all, some) ? 1 : -1;
    }
    return votes > 0;
}

/// 1, 2, 3 would name other people once the list was sorted.
bool counts_rows(std::span<const CsvRow> body, Column column) {
    std::size_t count = 0;
    for (const CsvRow& row : body)
        if (const std::string cell = cell_at(row, column); !cell.empty() && cell != std::to_string(++count))
            return false;
    return count > 2;
}

bool holds_numbers(std::span<const CsvRow> body, Column column) {
    const auto has_digit = [column](const CsvRow& row) {
        const std::string cell = cell_at(row, column);
        return cell.find_first_of("0123456789") != std::string::npos && cell.find(' ') == std::string::npos;
    };
    return 2 * std::ranges::count_if(body, has_digit) > std::ssize(body);
}

void choose_names(const Header& header, std::span<const CsvRow> body, Columns& columns) {
    columns.whole_name = header.best({Meaning::whole_name, Meaning::inverted_name, Meaning::some_name});
    columns.first_name = header.best({Meaning::first_name});
    columns.infix = header.best({Meaning::infix});
    columns.last_name = header.best({Meaning::last_name});
    columns.second_last_name = header.best({Meaning::second_last_name});

    // "First" and "Last" may head marks or dates.
    for (Column* part : {&columns.first_name, &columns.last_name})
        if (columns.whole_name && *part && !header[**part].is_plain_name() && holds_numbers(body, *part))
            part->reset();

    const Column vague = header.best({Meaning::some_name});
    const Column part = columns.first_name ? columns.first_name : columns.last_name;
    if (vague && part && !(columns.first_name && columns.last_name) && !repeats_part(body, vague, part)) {
        (columns.first_name ? columns.last_name : columns.first_name) = vague;
        if (columns.whole_name == vague) columns.whole_name.reset();
    }
    if (!columns.whole_name) return;
    const Heading& whole = header[*columns.whole_name];
    columns.last_name_first = whole.meaning == Meaning::inverted_name;
    // Beside both parts, a column headed "Student" may be of ids, and one headed "Nom" of anything.
    if (columns.first_name && columns.last_name &&
        (!whole.is_plain_name() || holds_numbers(body, columns.whole_name)))
        columns.whole_name.reset();
}

void choose_ids(const Header& header, std::span<const CsvRow> body, Columns& columns) {
    const Column sis_id = header.best({Meaning::sis_id});
    const Column some_id = header.best({Meaning::some_id});
    columns.canvas_id = header.best({Meaning::canvas_id});
    // A teacher who may not see the institution's ids gets a gradebook without them.
    const bool begins_as_canvas =
        some_id == 1U && header.size() > 2 && header[0].word == "STUDENT" && header[2].word == "SECTION";
    columns.is_canvas =
        sis_id || columns.canvas_id || begins_as_canvas || header.is(columns.login, "SISLOGINID");

    columns.student_id = header.best({Meaning::sis_id, Meaning::student_id});
    if (columns.is_canvas && !columns.canvas_id)
        columns.canvas_id = sis_id ? header.best({Meaning::student_id, Meaning::some_id}) : some_id;
    if (!columns.is_canvas && !columns.student_id && !counts_rows(body, some_id))
        columns.student_id = some_id;
}

}  // namespace

std::string cell_at(const CsvRow& row, Column column) {
    return column && *column < row.cells.size() ? characters::to_utf8(row.cells[*column]) : "";
}

Columns columns_of(const CsvRow& header_row, std::span<const CsvRow> body) {
    const Header header(header_row);
    header.refuse_twins();
    Columns columns;
    columns.address = header.best({Meaning::address});
    columns.login = header.best({Meaning::login});
    columns.asks_for_login = header.is(columns.login, "USERNAME");
    columns.user_number = header.best({Meaning::user_number});
    columns.password = header.best({Meaning::password});
    for (std::size_t i = 0; i < header.size(); ++i) {
        if (header[i].meaning == Meaning::limit) columns.limits.emplace_back(header[i].word, i);
        if (header.is(i, "PASSWORD")) columns.password = i;
    }
    columns.asks_for_password = header.is(columns.password, "PASSWORD");
    columns.plain_whole = header.best({Meaning::whole_name, Meaning::some_name}, true);
    columns.plain_first = header.best({Meaning::first_name}, true);
    columns.plain_last = header.best({Meaning::last_name}, true);
    choose_names(header, body, columns);
    choose_ids(header, body, columns);
    columns.last_name_first = columns.last_name_first || columns.is_canvas;
    return columns;
}

std::string note_on_unused(const CsvRow& header, const Columns& columns) {
    constexpr std::size_t most_named = 3;
    constexpr std::size_t longest_shown = 30;
    std::set<Column> used{columns.whole_name,       columns.first_name, columns.infix,      columns.last_name,
                          columns.second_last_name, columns.address,    columns.student_id, columns.login,
                          columns.user_number,      columns.password,   columns.canvas_id};
    for (const auto& [key, column] : columns.limits) used.insert(column);
    std::string named;
    std::size_t count = 0;
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        if (header.cells[i].empty() || used.contains(i) || ++count > most_named) continue;
        named +=
            (count > 1 ? ", '" : "'") + characters::to_utf8(header.cells[i].substr(0, longest_shown)) + "'";
    }
    if (count > most_named) named += " and " + std::to_string(count - most_named) + " more";
    if (count == 0) return {};
    return count == 1 ? "the column " + named + " is not used" : "the columns " + named + " are not used";
}

}  // namespace accounts
