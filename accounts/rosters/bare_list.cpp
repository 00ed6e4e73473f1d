// Tells names, addresses and ids apart by their look.
#include "accounts/rosters/bare_list.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "accounts/rosters/gradebooks.hpp"
#include "accounts/rosters/headings.hpp"
#include "accounts/rosters/names.hpp"
#include "accounts/rosters/people.hpp"
#include "accounts/rosters/table.hpp"

namespace accounts {
namespace {

using characters::Text;
using characters::TextView;

/// What one row holds.
struct Entry {
    std::size_t line = 0;
    std::vector<std::string> texts{};
    std::string address{}, id{};
    bool has_number = false;
    bool has_marker = false;

    [[nodiscard]] bool has_more_than_words() const { return !address.empty() || has_number; }
};

[[noreturn]] void refuse_bare(std::size_t line, const std::string& cause) {
    refuse_row(line, cause +
                         ", and no row has a heading called name; give one name on each line, or put "
                         "headings such as Name and Email over the columns");
}

char32_t separator_in(TextView line) {
    for (const char32_t separator : {U'\t', U';', U'|'})
        if (line.find(separator) != TextView::npos) return separator;
    const bool is_plain_csv = line.find(U", ") == TextView::npos || line.find(U'"') != TextView::npos;
    return is_plain_csv || std::ranges::count(line, U',') > 1 ? U',' : U'\n';
}

/// A line from the To: field of a letter holds many people, each ending in an address in angle brackets.
std::vector<Text> recipients_in(TextView line) {
    std::vector<Text> found;
    if (line.starts_with(U"To:") || line.starts_with(U"Cc:")) line.remove_prefix(3);
    while (!line.empty()) {
        const std::size_t end = std::min(line.find(U'>'), line.size() - 1) + 1;
        found.push_back(tidied(line.substr(0, end)));
        line.remove_prefix(std::min(line.find_first_not_of(U",; \t", end), line.size()));
    }
    return found;
}

/// The length of a leading bullet, or of a number such as "1." or "(2)".
std::size_t marker_length(TextView text) {
    constexpr TextView bullets = U"•◦▪▫‣●○■□·–—☐\uF0B7";
    if (text.empty()) return 0;
    if (bullets.find(text[0]) != TextView::npos) return 1;
    if (text.starts_with(U"- ") || text.starts_with(U"* ") || text.starts_with(U"+ ")) return 1;
    const std::size_t start = text[0] == U'(' || text[0] == U'#' ? 1 : 0;
    const std::size_t end = std::min(text.find_first_not_of(U"0123456789", start), text.size());
    if (end == start || end > start + 3 || end == text.size()) return 0;
    const std::size_t after = std::min(text.find_first_not_of(U".):- ", end), text.size());
    return after > end && (after == text.size() || !characters::is_digit(text[after])) ? after : 0;
}

/// A single word with digits in it: an id if it is long enough, or else a mark or the number of the row.
bool take_number(const std::string& word, Entry& entry) {
    constexpr std::ptrdiff_t fewest_digits = 4;
    const auto digits = std::ranges::count_if(word, [](unsigned char c) { return characters::is_digit(c); });
    if (digits == 0 || word.find(' ') != std::string::npos || (digits < fewest_digits && has_letter(word)))
        return false;
    entry.has_number = true;
    if (entry.id.empty() && digits >= fewest_digits && word.find_first_of("./:") == std::string::npos)
        entry.id = word;
    return true;
}

void add_cell(TextView cell, Entry& entry) {
    const std::size_t marker = entry.texts.empty() ? marker_length(cell) : 0;
    entry.has_marker = entry.has_marker || marker > 0;
    cell = characters::trim(cell.substr(marker));
    std::string text = characters::to_utf8(cell);
    if (entry.address.empty()) entry.address = take_address(text);
    while (text.ends_with(',')) text.pop_back();
    if (text.empty() || text == "-" || text == "*" || take_number(text, entry)) return;
    // An id may stand before or after the name, as in "Pupil One (20260001)".
    const std::vector<std::string_view> words = parts_of(text, " (),");
    if (words.size() > 1 && words.front().size() > 3 && is_all_digits(words.front()) &&
        text.starts_with(words.front())) {
        take_number(std::string(words.front()), entry);
        text.erase(0, static_cast<std::size_t>(words[1].data() - text.data()));
    } else if (words.size() > 1 && words.back().size() > 4 && is_all_digits(words.back())) {
        take_number(std::string(words.back()), entry);
        text.resize(text.find_last_not_of(" (,", text.rfind(words.back()) - 1) + 1);
    }
    entry.texts.push_back(text);
}

/// One that begins with a small letter, and is not among those that do so in names.
bool is_small_word(std::string_view word) {
    constexpr std::string_view particles =
        "van|von|der|den|de|del|della|di|da|das|do|dos|du|la|las|le|los|el|al|bin|bint|ibn|ben|ter|ten|te|zu|"
        "af|y|e|i";
    const char32_t c = characters::from_utf8(word).value_or(U" ").front();
    const bool small = characters::is_small(c) || (c >= U'à' && c <= U'ÿ') || (c >= U'ά' && c <= U'ώ') ||
                       (c >= U'а' && c <= U'џ');
    return small && word.find_first_of("'-") == std::string_view::npos && !is_one_of(word, particles);
}

bool looks_like_name(const std::string& text) {
    constexpr std::size_t most_words = 8;
    const std::vector<std::string_view> words = parts_of(text, " ");
    if (!has_letter(text) || words.size() > most_words ||
        text.find_first_of("!?:;=<>{}[]\\/@#$%^&*|~+") != std::string::npos ||
        std::ranges::count(text, ',') > 2)
        return false;
    for (const std::string_view stop : {"。", "，", "←", "⍝", "∇"})
        if (text.find(stop) != std::string::npos) return false;
    // Some people type names in small letters, but then they use no capitals and no full stop.
    const auto small = std::ranges::count_if(words, is_small_word);
    if (text.ends_with('.') && small > 0 && words.back().size() > 3) return false;
    return small < 2 || (small < 4 && is_small_word(words.front()));
}

/// Whether a line above the first name differs from the names in one of the ways that titles do.
bool reads_as_title(const Entry& entry, std::span<const Entry> rest) {
    constexpr std::string_view list_words =
        "class|roster|list|students|participants|name|names|Klasse|Klassenliste|"
        "Teilnehmerliste|Namen|liste|lista|lijst|noms|nombres|список";
    const auto has_digit = [](const Entry& one) {
        return !one.texts.empty() && one.texts.front().find_first_of("0123456789") != std::string::npos;
    };
    const std::vector<std::string_view> words = parts_of(entry.texts.front(), " ");
    if (has_digit(entry) && !has_digit(rest.back())) return true;
    if (rest.front().has_marker && rest.back().has_marker) return true;
    if (std::ranges::any_of(words, [&](std::string_view word) { return is_one_of(word, list_words); }))
        return true;
    if (rest.size() < 2) return false;
    // What might be a name must also stand apart: by a gap, or by lacking the address that the others have.
    const bool has_gap = rest[0].line > entry.line + 1 || rest[1].line > rest[0].line + 1;
    const bool lacks_address = !rest[1].address.empty() && !rest.back().address.empty();
    const bool is_phrase = !words.empty() && !is_small_word(words.front()) && is_small_word(words.back());
    return (is_phrase && has_gap) || (lacks_address && (is_phrase || has_gap || words.size() == 1));
}

bool is_title(const Entry& entry, std::span<const Entry> rest, bool is_first) {
    constexpr std::size_t longest_title = 300;
    if (entry.texts.size() != 1 || !entry.address.empty() || rest.empty()) return false;
    const std::string& text = entry.texts.front();
    if (text.ends_with(':') || text.starts_with('#') || text.starts_with("sep=")) return true;
    // A line with a comma may be a header, and one with a number longer than a year's is a person.
    return is_first && !entry.has_marker && entry.id.size() < 5 && text.size() <= longest_title &&
           text.find(',') == std::string::npos && reads_as_title(entry, rest);
}

/// A header that we cannot read shows by a heading that we can, or by lacking what the rows under it have.
void refuse_unknown_header(std::span<const Entry> entries) {
    const Entry& first = entries.front();
    if (first.has_more_than_words()) return;
    const std::vector<std::string_view> parts =
        parts_of(first.texts.empty() ? std::string_view() : first.texts.front(), ",");
    const auto is_heading = [](std::string_view part) {
        const Meaning meaning = heading_of(characters::from_utf8(part).value_or(U"")).meaning;
        return meaning != Meaning::unknown && meaning != Meaning::whole_name && meaning != Meaning::some_name;
    };
    const bool has_columns = first.texts.size() > 1 || parts.size() > 1;
    const bool unlike = has_columns && entries.size() > 1 && entries[1].has_more_than_words() &&
                        entries.back().has_more_than_words();
    if (unlike || std::ranges::any_of(parts, is_heading)) refuse_bare(first.line, "this looks like a header");
}

/// Of two cells of words, the first is a whole name, not a first name, if it always has several words.
void drop_remarks(std::span<Entry> entries) {
    const auto begins_with_whole_name = [](const Entry& entry) {
        return !entry.address.empty() && !entry.texts.empty() &&
               entry.texts.front().find(' ') != std::string::npos;
    };
    if (entries.size() > 1 && std::ranges::all_of(entries, begins_with_whole_name))
        for (Entry& entry : entries) entry.texts.resize(1);
}

std::string name_of(const Entry& entry) {
    if (entry.texts.empty()) refuse_bare(entry.line, "it has no name");
    // Two cells of words could be any table; only an address or an id shows that they are a person.
    const bool is_person = !entry.address.empty() || !entry.id.empty();
    if (entry.texts.size() > (is_person ? 2 : 1))
        refuse_bare(entry.line, "it is not clear which cell is the name");
    std::string name = entry.texts.size() == 2 ? joined(entry.texts[0], entry.texts[1]) : entry.texts[0];
    if (!looks_like_name(name)) refuse_bare(entry.line, "this does not look like a name");
    return name;
}

}  // namespace

std::vector<CsvRow> bare_rows(std::span<const Text> lines) {
    std::vector<CsvRow> rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Text& line = lines[i];
        if (line.find(U'@') != Text::npos && line.find(U'>') != Text::npos &&
            line.find(U'\t') == Text::npos) {
            for (Text& person : recipients_in(line)) rows.push_back({i + 1, {std::move(person)}});
            continue;
        }
        const char32_t separator = separator_in(line);
        CsvRow& row = rows.emplace_back(read_csv(lines.subspan(i, 1), separator).front());
        row.line = i + 1;
        // "One, Pupil, s1@example.edu" and "Pupil One, Jr., 1001" begin with one name, not two cells.
        if (separator == U',' && row.cells.size() > 2 && line.starts_with(row.cells[0] + U", ") &&
            (row.cells[0] + row.cells[1]).find_first_of(U"@0123456789") == Text::npos) {
            row.cells[0] += U", " + row.cells[1];
            row.cells.erase(row.cells.begin() + 1);
        }
    }
    return rows;
}

void read_bare_list(std::span<const CsvRow> rows, Roster& roster) {
    check_length(rows);
    std::vector<Entry> all;
    for (const CsvRow& row : rows) {
        if (is_blank_row(row)) continue;
        if (row.broken) refuse_row(row.line, "a quotation mark is never closed");
        Entry& entry = all.emplace_back(Entry{.line = row.line});
        for (const Text& cell : row.cells) add_cell(cell, entry);
    }
    std::vector<Entry> entries;
    std::vector<std::size_t> titles;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (is_title(all[i], std::span(all).subspan(i + 1), entries.empty()))
            titles.push_back(all[i].line);
        else
            entries.push_back(all[i]);
    }
    std::vector<std::size_t> totals;
    if (!entries.empty() && entries.back().texts.size() == 1 &&
        is_total_label(entries.back().texts.front())) {
        totals.push_back(entries.back().line);
        entries.pop_back();
    }
    if (entries.empty()) throw Problem("there are no names in it");
    refuse_unknown_header(entries);
    drop_remarks(entries);

    for (const Entry& entry : entries) {
        const NewUser user{.full_name = name_of(entry), .email = entry.address, .student_id = entry.id};
        try {
            add_person({.line = entry.line, .user = user}, roster);
        } catch (const Problem& problem) {
            refuse_row(entry.line, problem.what());
        }
    }
    const auto is_inverted = [](const Roster::Row& row) {
        return first_name_first(row.user.full_name) != row.user.full_name;
    };
    const bool all_inverted = std::ranges::all_of(roster.rows, is_inverted);
    if (all_inverted)
        for (Roster::Row& row : roster.rows) row.user.full_name = first_name_first(row.user.full_name);
    roster.notes.push_back(std::string("there is no header, so each row is taken for a person") +
                           (all_inverted ? " written as Last, First" : "") + "; the first is '" +
                           roster.rows.front().user.full_name + "'");
    note_passed_over(titles, "a title", roster);
    note_passed_over(totals, "a total", roster);
}

}  // namespace accounts
