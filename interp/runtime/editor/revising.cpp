// The editor's requests that show or change existing lines: display, line editing (line_editing.hpp) and
// context editing (context_editing.hpp).
#include "interp/runtime/editor/editor.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp {

bool Editor::takes_piece(TextView line) const {
    line = characters::trim_left(line);
    while (line.starts_with(U'[') && line.find(U']') != TextView::npos)
        line = characters::trim_left(line.substr(line.find(U']') + 1));
    return std::holds_alternative<Revision>(state_) || (awaits_request() && line.starts_with(U'/'));
}

const Text& Editor::existing(LineNumber number) const {
    const auto found = draft_->lines().find(number);
    require(found != draft_->lines().end(), Fault::defn);
    return found->second;
}

Text Editor::listed(LineNumber number, TextView text) const {
    return Draft::listed(number, text, workspace_.dialect().spelling());
}

void Editor::display(LineNumber number) {
    printer_.print_line(listed(number, existing(number)));
    current_ = number.next();
}

void Editor::display_from(LineNumber first) {
    current_ = draft_->after_last();
    const auto header = first.is_header() ? std::optional<TextView>(existing(first)) : std::nullopt;
    for (const Text& line : rules_.heading(header)) printer_.print_line(line);
    for (const auto& [number, text] : draft_->lines()) {
        workspace_.context().poll();
        if (number >= first && !number.is_header()) printer_.print_line(listed(number, text));
    }
    printer_.print_line(Text(Printer::indent) + U'∇');
}

/// [number⎕position]. A terminal that can edit the line in place does so. On any other the line is printed,
/// and marks are awaited under it; or, with a position of 0, more text at its end.
void Editor::begin_line_editing(LineNumber number, std::size_t position) {
    const Text line = listed(number, existing(number));
    current_ = number;
    if (console_.offer(line, position == 0 ? line.size() : position - 1)) {
        state_ = AwaitingLine();
        return;
    }
    if (position == 0) return offer(Revision(line));
    printer_.print_report(std::span(&line, 1));
    state_ = AwaitingMarks{line, position};
}

/// The column of the first typed mark. Marks from a file or pipe are counted from the left margin.
std::size_t Editor::first_mark(const AwaitingMarks& marks, const Input& input) const {
    const std::size_t carrier = console_.interactive() ? marks.position - 1 : 0;
    return carrier - std::min(carrier, input.backspaced);
}

/// Prints the line with its gaps, and backspaces to the first of them for the user to fill it.
void Editor::offer(Revision revision) {
    printer_.start_line();
    const std::size_t backspaces = console_.interactive() ? revision.line().size() - revision.start() : 0;
    printer_.write_field(revision.line() + Text(backspaces, U'␈'), false);
    state_ = std::move(revision);
}

// The revised line is taken as if it had been typed, number and all.
void Editor::take_revision(const Revision& revision, TextView typed) {
    // Input from a file may be lined up under the displayed line.
    const std::size_t margin = typed.find_first_not_of(U' ');
    if (!console_.interactive() && margin != TextView::npos && margin >= revision.start())
        typed.remove_prefix(revision.start());
    queued_.push_front(characters::fold_symbols(revision.filled(typed)));
}

void Editor::begin_search(TextView request) {
    std::optional<Substitution> substitution = Substitution::parse(request, workspace_.dialect().spelling());
    if (!substitution) fail(Fault::defn);
    if (substitution->old_phrase.empty() && substitution->new_phrase.empty())
        return begin_line_editing(current_, 0);
    // A phrase finds a symbol or its look-alike, whichever of them it is typed with.
    substitution->old_phrase = characters::fold_look_alikes(substitution->old_phrase);
    continue_search({*substitution, current_});
}

/// Moves to the next match, and displays each changed line as it leaves it.
bool Editor::find_match(Search& search) {
    const Draft::Lines& lines = draft_->lines();
    const bool wanted = search.matches < search.substitution.count.value_or(1);
    for (auto line = lines.lower_bound(search.line); line != lines.end(); ++line, search.column = 0) {
        if (line->first != search.line && !search.substitution.count) break;
        const Text text = characters::fold_look_alikes(line->second);
        if (const auto at = wanted ? search.substitution.find(text, search.column) : std::nullopt) {
            search.line = line->first;
            search.column = *at;
            ++search.matches;
            current_ = search.line.next();
            return true;
        }
        if (std::exchange(search.line_changed, false)) display(line->first);
        if (!wanted) break;
    }
    require(search.matches > 0, Fault::phrase_not_found);
    return false;
}

void Editor::change(Search& search) {
    const Text changed =
        characters::fold_symbols(search.substitution.applied(existing(search.line), search.column));
    draft_->set(search.line, changed);
    const std::size_t end = search.column + search.substitution.new_phrase.size();
    const std::size_t blanks_dropped = changed.size() - characters::trim_left(changed).size();
    search.column = end - std::min(end, blanks_dropped);
}

void Editor::continue_search(Search search) {
    while (find_match(search)) {
        if (search.substitution.interactive) {
            printer_.print_line(
                listed(search.line, search.substitution.applied(existing(search.line), search.column)));
            state_ = std::move(search);
            return;
        }
        change(search);
        search.line_changed = true;
    }
}

/// Takes the reply to Y OR N. Anything else has the question asked again.
void Editor::take_answer(Search search, TextView answer) {
    answer = characters::trim(answer);
    if (answer.starts_with(U'Y')) {
        change(search);
    } else if (answer.starts_with(U'N')) {
        search.column += std::max<std::size_t>(search.substitution.old_phrase.size(), 1);
    } else {
        state_ = std::move(search);
        return;
    }
    continue_search(std::move(search));
}

}  // namespace interp
