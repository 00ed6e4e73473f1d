// The layout of a brief, and of the outcome of a check.
#include "nos/classroom/labs/lab_printing.hpp"

#include <algorithm>

#include "nos/classroom/labs/dates.hpp"
#include "terminal/characters/letters.hpp"

namespace nos::classroom {
namespace {

constexpr TextView margin = U"  ";

/// A teacher's prose, in the characters that the terminal has.
Text as_printed(interp::Session& session, TextView text) {
    const interp::Console& console = session.host().console;
    const Text printable = console.columns(U"é") == 1 ? Text(text) : characters::without_accents(text);
    return console.has_small_letters() ? printable : characters::in_capitals(printable);
}

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

/// Joins each line to the one before, where that seems to have been broken only because it was full.
std::vector<Text> paragraphs_of(const std::vector<Text>& lines, std::size_t full) {
    std::vector<Text> paragraphs;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const TextView text = characters::trim(lines[i]);
        const TextView first_word = text.substr(0, text.find(U' '));
        const bool begins_item = text.empty() || first_word == U"-" || text.find(U"  ") != TextView::npos ||
                                 (characters::is_digit(text.front()) && first_word.ends_with(U'.'));
        if (i > 0 && !begins_item && lines[i - 1].size() + 1 + first_word.size() > full)
            paragraphs.back() += U' ' + Text(text);
        else
            paragraphs.emplace_back(text);
    }
    return paragraphs;
}

/// The lines of a value, with a label before the first.
std::vector<Text> labelled(TextView label, const std::vector<Text>& lines) {
    std::vector<Text> block;
    for (const Text& line : lines)
        block.push_back((block.empty() ? Text(label) : Text(label.size(), U' ')) + line);
    return block;
}

std::size_t width_of(const std::vector<Text>& block) {
    return block.empty() ? 0 : std::ranges::max(block, {}, &Text::size).size();
}

std::vector<Text> side_by_side(const Outcome& outcome, std::size_t width) {
    constexpr std::size_t gap = 4;
    std::vector<Text> left = labelled(U"EXPECTED ", outcome.expected);
    const std::vector<Text> right = labelled(U"ACTUAL ", outcome.actual);
    const std::size_t column = width_of(left) + gap;
    if (column + width_of(right) > width) {
        for (const Text& line : labelled(U"ACTUAL   ", outcome.actual)) left.push_back(line);
        return left;
    }
    left.resize(std::max(left.size(), right.size()));
    for (std::size_t row = 0; row < right.size(); ++row)
        left[row] = characters::pad_right(left[row], column) + right[row];
    return left;
}

}  // namespace

void say(interp::Session& session, const std::string& prose, std::size_t hang) {
    session.assistant().writer().prose(as_printed(session, characters::from_utf8(prose).value_or(Text())),
                                       hang);
}

void print_brief(interp::Session& session, const Lab& lab, const LabText& text) {
    interp::help::Writer out = session.assistant().writer();
    say(session, "LAB " + lab.name + (lab.title.empty() ? "" : ": " + lab.title));
    const std::size_t widest = width_of(text.brief);
    if (widest <= out.width()) {
        for (const Text& line : text.brief) out.line(as_printed(session, line));
    } else {
        for (const Text& paragraph : paragraphs_of(text.brief, widest))
            out.prose(as_printed(session, paragraph), margin.size());
    }
    out.line({});
    if (lab.due != 0) say(session, "It is due by " + to_the_minute(lab.due) + '.');
}

void print_outcome(interp::Session& session, const Check& check, const Outcome& outcome) {
    interp::help::Writer out = session.assistant().writer();
    out.line((outcome.passed ? U"PASSED  " : U"FAILED  ") + as_printed(session, check.expression));
    for (const Text& line : side_by_side(outcome, out.width() - margin.size()))
        out.line(Text(margin) + as_printed(session, line));
    // Blanks are kept only between backticks.
    if (!outcome.remark.empty()) out.prose(U"`  `" + outcome.remark, margin.size());
}

std::string status_of(const Lab& lab, const std::vector<Copy>& hand_ins) {
    std::string due = lab.due != 0 ? "due " + to_the_minute(lab.due) : "";
    if (hand_ins.empty()) return due;
    const store::Time latest = hand_ins.front().made;
    return due + (due.empty() ? "" : "; ") + "handed in " + to_the_minute(latest) +
           (lab.is_late(latest) ? ", late" : "");
}

void print_summary(interp::Session& session, std::size_t passed, std::size_t open, std::size_t hidden) {
    say(session, (open == 0 ? "There is nothing to try here."
                            : std::to_string(passed) + " of " + counted(open, "check") + " passed.") +
                     (hidden > 0 ? " Marking will also use " + counted(hidden, "hidden check") + '.' : "") +
                     (passed == open ? " To hand in, type `)HANDIN`." : ""));
}

}  // namespace nos::classroom
