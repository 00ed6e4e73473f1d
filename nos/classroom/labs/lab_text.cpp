// Reads a lab line by line. Whatever looks like a check must be a good one, since a mistyped hidden check
// would otherwise reach the students as a comment.
#include "nos/classroom/labs/lab_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "interp/dialects/registry.hpp"
#include "interp/source/program_text.hpp"
#include "interp/source/quoting.hpp"
#include "nos/classroom/labs/dates.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos::classroom {
namespace {

using characters::capitals;
using characters::to_utf8;
using characters::trim;
using interp::source::Findings;

constexpr std::string_view check_form =
    "a check is written ⍝ CHECK 1: MEAN 1 2 3 ←→ 2, or with HIDDEN for CHECK";

/// Takes the letters from the start of a comment, and gives them in capitals.
Text take_keyword(TextView& text) {
    text = characters::trim_left(text);
    const auto end = std::ranges::find_if_not(
        text, [](char32_t c) { return characters::is_capital(characters::capital(c)); });
    Text keyword = capitals(TextView(text.begin(), end));
    text = characters::trim_left(text.substr(keyword.size()));
    return keyword;
}

/// The place and length of the first ←→ that is not in quotes; a length of 0 if there is none.
std::pair<std::size_t, std::size_t> find_arrow(TextView text) {
    const std::string quoting = interp::source::quoting_of(text);
    for (std::size_t at = 0; at < text.size(); ++at)
        for (const TextView arrow : {U"←→", U"↔", U"⟷", U"← →"})
            if (quoting[at] == ' ' && text.substr(at).starts_with(arrow)) return {at, arrow.size()};
    return {0, 0};
}

/// Whether a word is within two slips of the keys of another.
bool resembles(TextView word, TextView meant, int slips = 2) {
    while (!word.empty() && !meant.empty() && word.front() == meant.front()) {
        word.remove_prefix(1);
        meant.remove_prefix(1);
    }
    if (word.empty() || meant.empty()) return std::cmp_less_equal(word.size() + meant.size(), slips);
    return slips > 0 &&
           (resembles(word.substr(1), meant, slips - 1) || resembles(word, meant.substr(1), slips - 1) ||
            resembles(word.substr(1), meant.substr(1), slips - 1));
}

/// It errs on the side of a check, but lets a brief speak of checks, and give examples.
bool looks_like_check(TextView comment) {
    comment = trim(comment.substr(std::min(comment.find_first_not_of(U"0123456789 "), comment.size())));
    const Text keyword = take_keyword(comment);
    const std::size_t after_points = comment.find_first_not_of(U"0123456789. ");
    const bool has_points =
        after_points > 0 && after_points != TextView::npos && comment[after_points] == U':';
    const bool has_sides = find_arrow(comment).second > 0;
    if ((keyword == U"CHECK" || keyword == U"HIDDEN") && (has_points || has_sides)) return true;
    // A sentence ends in a period, and no expression does.
    if (comment.ends_with(U'.')) return false;
    const bool has_arrow =
        has_sides || comment.find(U'→') != TextView::npos || comment.find(U"->") != TextView::npos;
    if (resembles(keyword, U"HIDDEN")) return has_arrow || comment.find(U'=') != TextView::npos;
    return has_points && (resembles(keyword, U"CHECK") ? has_arrow : has_sides && keyword != U"EXAMPLE");
}

/// What follows DUE or DUE DATE, if that is meant for a date.
std::optional<TextView> due_date_in(TextView comment) {
    if (take_keyword(comment) != U"DUE") return std::nullopt;
    if (TextView rest = comment; take_keyword(rest) == U"DATE") comment = rest;
    comment = trim(comment.substr(comment.starts_with(U':') ? 1 : 0));
    const std::size_t digits = comment.find_first_not_of(U"0123456789");
    const bool is_date =
        digits > 0 && digits != TextView::npos && TextView(U"-/.").find(comment[digits]) != TextView::npos;
    return is_date ? std::optional(comment) : std::nullopt;
}

std::optional<double> points_in(TextView text) {
    constexpr double most = 1000;
    const std::string digits = to_utf8(trim(text));
    double points = -1;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), points, std::chars_format::fixed);
    const bool good =
        error == std::errc() && end == digits.data() + digits.size() && points >= 0 && points <= most;
    return good ? std::optional(points) : std::nullopt;
}

class Reader {
public:
    explicit Reader(Findings& findings) : findings_(findings) {}

    void take(Text line) {
        ++number_;
        const std::size_t lamp = interp::source::quoting_of(line).find('c');
        const bool is_comment = trim(line).starts_with(U'⍝');
        Text comment = line.substr(std::min(lamp, line.size()));
        comment.erase(0, comment.find_first_not_of(U'⍝'));
        std::ranges::replace_if(
            comment, [](char32_t c) { return c < U' ' || (c >= 0x7F && c <= 0xA0); }, U' ');

        bool for_students = false;
        if (!headed_) {
            if (!trim(line).empty()) take_heading(is_comment ? comment : Text());
        } else if (looks_like_check(comment)) {
            in_brief_ = false;
            is_comment ? take_check(comment) : findings_.fault(number_, "a check needs a line of its own");
        } else if (const std::optional<TextView> date = is_comment ? due_date_in(comment) : std::nullopt) {
            lab_.due = parse_due(to_utf8(*date));
            if (!lab_.due) findings_.fault(number_, std::string(date_form));
        } else {
            if (find_arrow(comment).second > 0)
                findings_.note(number_,
                               "this has ←→ but is no check, so it earns no points, and students may see it");
            in_brief_ = in_brief_ && (is_comment || trim(line).empty());
            if (in_brief_) take_brief(comment);
            for_students = !in_brief_;
        }
        lab_.start.push_back(for_students ? std::move(line) : Text());
    }

    LabText finish() {
        if (!headed_) findings_.fault(1, "the file is empty");
        while (!lab_.brief.empty() && lab_.brief.back().empty()) lab_.brief.pop_back();
        return std::move(lab_);
    }

private:
    void take_heading(Text comment) {
        headed_ = true;
        if (const std::size_t at = capitals(comment).find(U"LANG="); at != Text::npos) {
            const Text option = comment.substr(at, comment.find(U' ', at) - at);
            lab_.dialect = interp::find_dialect(to_utf8(capitals(option.substr(option.find(U'=') + 1))));
            if (lab_.dialect == nullptr) findings_.fault(number_, "LANG= takes CDC, APL2 or RAT");
            comment.erase(at, option.size());
        }
        TextView rest = comment;
        if (take_keyword(rest) != U"LAB")
            return findings_.fault(number_,
                                   "a lab begins with its name and title, as in ⍝ LAB MEANS: Averages");
        constexpr std::size_t longest_title = 100;
        const std::size_t colon = std::min(rest.find(U':'), rest.size());
        lab_.name = to_utf8(capitals(trim(rest.substr(0, colon))));
        lab_.title = trim(rest.substr(std::min(colon + 1, rest.size()))).substr(0, longest_title);
        if (!characters::is_nos_name(lab_.name))
            findings_.fault(number_,
                            "a lab's name is 1 to 7 letters and digits, and a colon comes before its title");
        if (lab_.name == course_name) findings_.fault(number_, "LEARN is the name of the course");
    }

    void take_brief(TextView comment) {
        if (TextView rest = comment; take_keyword(rest) == U"DUE")
            findings_.note(number_, "this sets no due date; " + std::string(date_form));
        const TextView line = characters::trim_right(comment.substr(comment.starts_with(U' ') ? 1 : 0));
        if (!line.empty() || !lab_.brief.empty()) lab_.brief.emplace_back(line);
    }

    void take_check(TextView comment) {
        constexpr std::size_t most_checks = 100;
        const Text keyword = take_keyword(comment);
        const std::size_t colon = comment.find(U':');
        const std::optional<double> points = points_in(comment.substr(0, colon));
        if ((keyword != U"CHECK" && keyword != U"HIDDEN") || colon == TextView::npos || !points)
            return findings_.fault(number_, std::string(check_form) + "; the number is its points");
        TextView sides = comment.substr(colon + 1);
        sides = sides.substr(0, interp::source::quoting_of(sides).find('c'));
        const auto [at, length] = find_arrow(sides);
        const Check check{number_, keyword == U"HIDDEN", *points, Text(trim(sides.substr(0, at))),
                          Text(trim(sides.substr(at + length)))};
        if (length == 0)
            return findings_.fault(number_, "there is no ←→ outside quotes; " + std::string(check_form));
        if (check.expression.empty() || check.expected.empty())
            return findings_.fault(number_, "a check needs something on each side of ←→");
        if (lab_.checks.size() == most_checks)
            return findings_.fault(number_, "a lab has at most 100 checks");
        lab_.checks.push_back(check);
    }

    Findings& findings_;
    LabText lab_;
    std::size_t number_ = 0;
    bool headed_ = false;
    bool in_brief_ = true;
};

}  // namespace

LabText read_lab(const std::vector<Text>& lines, Findings& findings) {
    Reader reader(findings);
    for (const Text& line : lines) reader.take(line);
    return reader.finish();
}

LabText read_lab(const std::string& source) {
    Findings none;
    return read_lab(characters::lines_of(characters::from_utf8(source).value_or(Text())), none);
}

}  // namespace nos::classroom
