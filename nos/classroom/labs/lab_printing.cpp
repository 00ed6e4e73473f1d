// The layout of a brief, and of the outcome of a check.
#include "nos/classroom/labs/lab_printing.hpp"

#include <algorithm>

#include "nos/classroom/labs/dates.hpp"

namespace nos::classroom {
namespace {

constexpr TextView margin = U"  ";

Text as_printed(interp::Session& session, TextView text) {
    return session.host().console.has_small_letters() ? Text(text) : characters::capitals(text);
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
    session.assistant().writer().prose(characters::from_utf8(prose).value_or(Text()), hang);
}

void print_brief(interp::Session& session, const Lab& lab, const LabText& text) {
    interp::help::Writer out = session.assistant().writer();
    say(session, "LAB " + lab.name + (lab.title.empty() ? "" : ": " + lab.title));
    for (const Text& line : text.brief) {
        if (line.size() <= out.width())
            out.line(as_printed(session, line));
        else
            out.prose(line);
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

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

}  // namespace nos::classroom
