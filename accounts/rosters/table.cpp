// The finding of a header, and the reading of each row under it.
#include "accounts/rosters/table.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "accounts/rosters/columns.hpp"
#include "accounts/rosters/gradebooks.hpp"
#include "accounts/rosters/headings.hpp"
#include "accounts/rosters/names.hpp"
#include "accounts/rosters/people.hpp"

namespace accounts {
namespace {

/// One known word is weak evidence of a header: "Student" may be a role, and "Ad" somebody's name.
bool is_rather_data(std::span<const CsvRow> rows, std::size_t index, std::size_t column) {
    constexpr std::ptrdiff_t most_titles = 5;
    const CsvRow& row = rows[index];
    const Heading heading = heading_of(row.cells[column]);
    const auto shares_the_word = [&](const CsvRow& other) {
        return column < other.cells.size() && other.cells[column] == row.cells[column] &&
               other.cells != row.cells;
    };
    if (heading.meaning == Meaning::whole_name && std::ranges::any_of(rows, shares_the_word)) return true;
    if (is_test_student_name(cell_at(row, 0) + cell_at(row, 1))) return true;
    if (heading.is_plain_name()) return false;
    const auto has_address = [](const characters::Text& cell) {
        return cell.find(U'@') != characters::Text::npos;
    };
    return std::ranges::any_of(row.cells, has_address) ||
           std::ranges::count(rows.first(index), false, is_blank_row) > most_titles;
}

std::optional<HeaderWorth> worth_as_header(std::span<const CsvRow> rows, std::size_t index) {
    HeaderWorth worth;
    Column names;
    for (std::size_t i = 0; i < rows[index].cells.size(); ++i) {
        const Heading heading = heading_of(rows[index].cells[i]);
        if (heading.meaning == Meaning::other)
            ++worth.other_columns;
        else if (heading.meaning != Meaning::unknown)  // "Name, Vorname" is worth as much as its halves.
            worth.known_columns += heading.meaning == Meaning::inverted_name ? 2 : 1;
        if (heading.gives_name()) names = i;
        worth.has_plain_name = worth.has_plain_name || heading.is_plain_name();
    }
    if (!names || (worth.is_weak() && is_rather_data(rows, index, *names))) return std::nullopt;
    return worth;
}

/// An id as it was before a spreadsheet took it for a number; empty if digits were lost, or it is no id.
std::string restored_id(std::string id) {
    if (id.size() > 3 && id.starts_with("=\"") && id.ends_with('"')) id = id.substr(2, id.size() - 3);
    if (id.starts_with('\'')) id.erase(0, 1);
    const std::vector<std::string_view> parts = parts_of(id, ".,Ee+");
    if (std::ranges::all_of(parts, is_all_digits)) {
        const bool has_exponent = id.find_first_of("Ee") != std::string::npos;
        if (parts.size() == 2 && !has_exponent && id.ends_with('0') && comparable_id(parts[1]) == "0")
            return std::string(parts[0]);
        if (parts.size() == 3 && has_exponent && parts[0].size() == 1)
            return comparable_id(parts[2]) == std::to_string(parts[1].size())
                       ? std::string(parts[0]).append(parts[1])
                       : "";
    }
    const bool says_none =
        id.find_first_not_of("0-?") == std::string::npos || is_one_of(id, "n/a|none|null|—");
    return says_none || is_participant_number(id) ? "" : id;
}

std::string name_in(const CsvRow& row, const Columns& columns) {
    std::string name = cell_at(row, columns.whole_name);
    if (!name.empty()) return name;
    for (const Column part : {columns.first_name, columns.infix, columns.last_name, columns.second_last_name})
        name = joined(name, cell_at(row, part));
    return name;
}

/// Who a row is, without the settings that can be wrong.
Roster::Row person_in(const CsvRow& row, const Columns& columns) {
    Roster::Row person{.line = row.line, .user = {.full_name = name_in(row, columns)}};
    NewUser& user = person.user;
    person.login = cell_at(row, columns.login);
    if (person.login == "-" || is_participant_number(person.login)) person.login.clear();
    person.asks_for_login = columns.asks_for_login;
    person.plain_name = cell_at(row, columns.plain_whole);
    if (person.plain_name.empty())
        person.plain_name = joined(cell_at(row, columns.plain_first), cell_at(row, columns.plain_last));

    for (std::string source : {cell_at(row, columns.address), person.login})
        if (user.email.empty()) user.email = take_address(source);
    if (std::string name = user.full_name; name.ends_with('>') && user.email.empty()) {
        user.email = take_address(name);
        if (!name.empty()) user.full_name = name;
    }
    if (columns.last_name_first && !cell_at(row, columns.whole_name).empty())
        user.full_name = first_name_first(user.full_name);

    user.student_id = restored_id(cell_at(row, columns.student_id));
    if (user.student_id.empty()) user.student_id = person.login;
    if (user.student_id.empty()) user.student_id = restored_id(cell_at(row, columns.canvas_id));
    return person;
}

std::string password_in(const CsvRow& row, const Columns& columns) {
    std::string password = cell_at(row, columns.password);
    try {
        if (!password.empty()) check_password_form(password);
    } catch (const Problem&) {
        if (columns.asks_for_password) throw;
        password.clear();
    }
    return password;
}

void add_settings(const CsvRow& row, const Columns& columns, NewUser& user) {
    if (const std::string number = cell_at(row, columns.user_number); !number.empty())
        user.name = user_number(number);
    user.password = password_in(row, columns);
    for (const LimitKey& limit : limit_keys) {
        const auto given = std::ranges::find_if(
            columns.limits, [&limit](const auto& column) { return column.first == limit.key; });
        if (given == columns.limits.end()) continue;
        std::string value = cell_at(row, given->second);
        // A column of whole numbers with gaps in it is often saved as 20.0.
        if (value.ends_with(".0") || value.ends_with(",0")) value.resize(value.size() - 2);
        if (!value.empty()) user.limits = merged(user.limits, {given->first + '=' + value});
    }
}

bool is_test_student(const CsvRow& row, const Roster::Row& person, const Columns& columns) {
    if (person.login.ends_with("_previewuser")) return true;  // Blackboard's
    return columns.is_canvas && cell_at(row, columns.student_id).empty() &&
           (is_test_student_login(person.login) || is_test_student_name(name_in(row, columns)));
}

/// A row of points, dates or averages. Someone who is called Date has a first name, an address or an id too.
bool is_gradebook_row(const CsvRow& row, const Roster::Row& person, const Columns& columns, bool is_first) {
    const NewUser& user = person.user;
    if (!user.email.empty() || !user.student_id.empty() || !cell_at(row, columns.user_number).empty())
        return false;
    if (user.full_name.empty()) {
        const auto is_set = [&row](const auto& limit) { return !cell_at(row, limit.second).empty(); };
        return cell_at(row, columns.password).empty() && std::ranges::none_of(columns.limits, is_set);
    }
    // Canvas numbers every student, so its own rows show in any language.
    if (is_first && columns.canvas_id && user.full_name == name_in(row, columns) &&
        cell_at(row, columns.first_name).empty())
        return true;
    // In a list with only whole names, a single word may well be a person.
    const bool is_export = columns.last_name || columns.address || columns.student_id || columns.login;
    return row.cells.size() > 1 && (is_export || user.full_name.find(' ') != std::string::npos) &&
           is_gradebook_label(user.full_name);
}

void check_shape(const CsvRow& row, const CsvRow& header) {
    if (row.broken) throw Problem("a quotation mark is never closed");
    if (row.cells.size() > header.cells.size() &&
        !std::all_of(row.cells.begin() + std::ssize(header.cells), row.cells.end(),
                     std::mem_fn(&characters::Text::empty)))
        throw Problem(
            "it has more cells than the header; a name that holds the separator needs quotation marks");
}

}  // namespace

std::optional<FoundHeader> find_header(std::span<const CsvRow> rows) {
    // A title may be a heading too, such as "Students", so the next few rows can still outdo it.
    constexpr std::size_t reach = 10;
    std::optional<FoundHeader> best;
    for (std::size_t i = 0; i < rows.size() && (!best || i <= best->index + reach); ++i) {
        const std::optional<HeaderWorth> worth = worth_as_header(rows, i);
        if (worth && (!best || *worth > best->worth)) best = FoundHeader{i, *worth};
    }
    return best;
}

bool is_blank_row(const CsvRow& row) {
    const auto blank = [](const characters::Text& cell) {
        const bool is_rule = cell.find(U"--") != characters::Text::npos;
        return cell.starts_with(U"```") ||
               cell.find_first_not_of(is_rule ? U",; -`:|" : U",; -`") == characters::Text::npos;
    };
    return !row.broken && std::ranges::all_of(row.cells, blank);
}

void check_length(std::span<const CsvRow> rows) {
    constexpr std::size_t most_rows = 20000;
    std::size_t count = 0;
    for (const CsvRow& row : rows)
        if (!is_blank_row(row) && ++count > most_rows)
            refuse_row(row.line, "a class list has at most 5000 names");
}

void read_table(std::span<const CsvRow> rows, std::size_t header, Roster& roster) {
    std::span<const CsvRow> body = rows.subspan(header + 1);
    while (!body.empty() && is_blank_row(body.back())) body = body.first(body.size() - 1);
    check_length(body);
    const Columns columns = columns_of(rows[header], body);
    if (std::string note = note_on_unused(rows[header], columns); !note.empty())
        roster.notes.push_back(std::move(note));

    std::vector<std::size_t> titles, gradebook, tests, totals;
    for (const CsvRow& row : rows.first(header))
        if (!is_blank_row(row) && !cell_at(row, 0).starts_with("sep=")) titles.push_back(row.line);
    for (const CsvRow& row : body) {
        if (is_blank_row(row) || row.cells == rows[header].cells) continue;
        try {
            Roster::Row person = person_in(row, columns);
            if (&row == &body.back() && person.user.email.empty() && is_total_label(cell_at(row, 0))) {
                totals.push_back(row.line);
                continue;
            }
            check_shape(row, rows[header]);
            if (is_gradebook_row(row, person, columns, roster.rows.empty())) {
                gradebook.push_back(row.line);
            } else if (is_test_student(row, person, columns)) {
                tests.push_back(row.line);
            } else {
                add_settings(row, columns, person.user);
                add_person(std::move(person), roster);
            }
        } catch (const Problem& problem) {
            refuse_row(row.line, problem.what());
        }
    }
    if (roster.rows.empty()) refuse_row(rows[header].line, "there are no names under the header");
    note_passed_over(titles, "a title", roster);
    note_passed_over(gradebook, "the gradebook's own", roster);
    note_passed_over(tests, "the test student", roster);
    note_passed_over(totals, "a total", roster);
}

}  // namespace accounts
