// Finds the text that a step of evaluation covers, and prints the step.
#include "interp/help/steps.hpp"

#include "interp/array/items.hpp"
#include "interp/help/sketch.hpp"
#include "interp/help/slips.hpp"

namespace interp::help {
namespace {

bool in_number(char32_t c) { return characters::is_digit(c) || c == U'.' || c == U'¯'; }

/// The end of the name, constant or symbol that begins at `at`.
std::size_t end_of_token(TextView masked, std::size_t at, const Spelling& spelling) {
    if (masked[at] == U'\'') return std::min(masked.find_first_not_of(U'\'', at), masked.size());
    if (!in_number(masked[at]))
        return at + std::max<std::size_t>(name_length(masked.substr(at), spelling), 1);
    // A letter belongs to a number if it is within one, as E does.
    for (std::size_t next = at; next < masked.size() && in_number(masked[next]);
         next = masked.find_first_not_of(U' ', at))
        for (at = next; at < masked.size() && (in_number(masked[at]) || characters::is_capital(masked[at]));)
            ++at;
    return at;
}

int nesting_change(char32_t c) { return c == U'(' || c == U'[' ? 1 : c == U')' || c == U']' ? -1 : 0; }

/// Widens a range until its parentheses and brackets are matched.
void balance(TextView masked, std::size_t& first, std::size_t& end) {
    int depth = 0;
    int lowest = 0;
    for (const char32_t c : masked.substr(first, end - first))
        lowest = std::min(lowest, depth += nesting_change(c));
    for (depth -= lowest; depth > 0 && end < masked.size();) depth += nesting_change(masked[end++]);
    while (lowest < 0 && first > 0) lowest += nesting_change(masked[--first]);
}

std::size_t end_of_expression(TextView masked, std::size_t at) {
    for (int depth = 0; at < masked.size(); ++at) {
        depth += nesting_change(masked[at]);
        if (depth < 0 || (depth == 0 && (masked[at] == U';' || masked[at] == U'⋄'))) break;
    }
    return characters::trim_right(masked.substr(0, at)).size();
}

Text description(const Value& value) {
    if (value.is_none()) return U"no result";
    const View b(value);
    return (b.rank() == 0 ? U"scalar" : U"shape " + shape_text(b.shape())) +
           (b.count() == 0 ? U", empty" : U"") + (is_simple(value) ? U"" : U", nested");
}

}  // namespace

void show_step(Workspace& workspace, const Instruction& watch, Explanation& explanation, Writer& writer) {
    constexpr TextView margin = U"    ";
    StateIndicator& si = workspace.state_indicator();
    const Value& value = watch.symbol != nullptr ? watch.symbol->value : si.values().back();
    if (value.is_held()) return;
    const Text& statement = si.top().function->line(0).text;
    // A line that was halted may be resumed after another has been explained.
    if (explanation.statement != statement) explanation = {statement};

    const Text masked = without_text(statement);
    EvaluationStep step{watch.column,
                        end_of_token(masked, watch.operand_column, workspace.dialect().spelling()),
                        description(value),
                        {}};
    if (watch.symbol != nullptr) {
        step.shape = Text(watch.symbol->name) + U" is now: " + step.shape;
        // The extended dialects place an indexed assignment at its bracket.
        if (masked[step.first] == U'[')
            step.first = std::min(step.first, masked.rfind(watch.symbol->name, step.first));
    }
    balance(masked, step.first, step.end);
    if (watch.more) step.end = end_of_expression(masked, step.end);
    if (!value.is_none()) step.value = sketch(workspace.context(), value, writer.width() - margin.size());
    // A selective specification fetches its variable twice.
    if (!explanation.steps.empty() && explanation.steps.back() == step) return;
    explanation.steps.push_back(step);

    writer.prose(number(std::ssize(explanation.steps)) + U". " +
                     code(statement.substr(step.first, step.end - step.first)) + U"   (" + step.shape + U')',
                 margin.size());
    for (const Text& line : step.value) writer.line(Text(margin) + line);

    // A result that has been cut short here is not then printed in full.
    const Instruction& next = (&watch)[1];
    const bool cut =
        std::ranges::any_of(step.value, [](TextView line) { return line.find(ellipsis) != TextView::npos; });
    if (cut && next.op == Op::finish && next.ending == Ending::show &&
        si.top().kind == Frame::Kind::immediate)
        si.values().back() = Value();
}

}  // namespace interp::help
