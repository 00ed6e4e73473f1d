// Opens a definition, takes the editor's requests, and closes it. Display, line editing and context editing
// are in revising.cpp.
#include "interp/runtime/editor/editor.hpp"

#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

using characters::trim;

constexpr TextView separator = U"⋄";

LineNumber line_number(TextView text) {
    const std::optional<LineNumber> number = LineNumber::parse(trim(text));
    if (!number) fail(Fault::defn);
    return *number;
}

std::size_t position_in_line(TextView digits) {
    require(digits.size() <= 3 && std::ranges::all_of(digits, characters::is_digit), Fault::defn);
    return std::stoul(characters::to_utf8(digits));
}

}  // namespace

template <class Action>
void Editor::guarded(TextView request, Action action) {
    try {
        action();
    } catch (const Error& error) {
        report(error, request);
    }
}

void Editor::report(const Error& error, TextView request) {
    // Only a display can be interrupted, and a closing ∇ on the same line still counts.
    if (error.fault() == Fault::interrupt) return printer_.start_line();
    interrupt();
    reporter_.report(error, {{}, Text(trim(request)), 0});
}

/// A DEFN ERROR that shows a name or a line, with no pointer under it.
void Editor::refuse(TextView culprit) {
    const Error error(Fault::defn);
    queued_.clear();
    reporter_.report_as({error, Location{{}, Text(culprit), 0}},
                        std::array{workspace_.dialect().message(error), Text(culprit)});
}

void Editor::open(TextView request) {
    queue(trim(request));
    const Text first = std::move(queued_.front());
    queued_.pop_front();
    guarded(first, [&] { begin(first); });
    take_queued();
}

void Editor::begin(TextView request) {
    require(!request.empty() && is_del(request.front()), Fault::defn);
    lock_ = request.front() == U'⍫';
    const TextView rest = trim(request.substr(1));
    std::size_t end = std::min(rest.find(U'['), rest.size());
    if (end == rest.size() && end > 0 && is_del(rest.back())) --end;
    const TextView header = trim(rest.substr(0, end));

    // The real system gives only the name of a locked function.
    if (const Binding* named = workspace_.find(header, Environment::global);
        named && named->function && named->function->locked())
        return refuse(header);
    current_ = draft_.emplace(workspace_, header).after_last();
    queued_.emplace_front(rest.substr(end));
}

std::vector<Text> Editor::text() const {
    std::vector<Text> lines;
    for (const auto& [number, line] : draft_->lines()) lines.push_back(line);
    return lines;
}

Text Editor::prompt() const {
    if (const auto* marks = std::get_if<AwaitingMarks>(&state_)) return Text(marks->position - 1, U' ');
    if (std::holds_alternative<Search>(state_)) return U"Y OR N: ";
    if (!std::holds_alternative<AwaitingRequest>(state_)) return {};
    return characters::pad_right(current_.bracketed() + U' ', 6) + U'\a';
}

void Editor::accept(const Input& input) {
    const TextView line = input.text;
    const bool escaping = characters::trim_left(line).starts_with(characters::escape);
    const auto asked = std::exchange(state_, AwaitingRequest());
    if (escaping) {
        queued_.clear();
        if (!std::holds_alternative<Search>(asked)) draft_.reset();
        return;
    }
    guarded(line, [&] {
        if (const auto* marks = std::get_if<AwaitingMarks>(&asked))
            offer(Revision(marks->line, Text(first_mark(*marks, input), U' ').append(line)));
        else if (const auto* revision = std::get_if<Revision>(&asked))
            take_revision(*revision, line);
        else if (const auto* search = std::get_if<Search>(&asked))
            take_answer(*search, line);
        else if (std::holds_alternative<AwaitingLine>(asked))
            queued_.emplace_front(line);
        else
            queue(line);
    });
    take_queued();
}

void Editor::interrupt() {
    queued_.clear();
    state_ = AwaitingRequest();
}

Text Editor::unused_input() const {
    Text line;
    for (const Text& part : queued_) line.append(line.empty() ? U"" : separator).append(part);
    return line;
}

void Editor::encode(Encoder& out) const {
    const auto write_number = [&out](LineNumber number) { out.text(number.bracketed()); };
    out.text(draft_->original_name());
    out.flag(lock_);
    write_number(current_);
    out.number(draft_->lines().size());
    for (const auto& [number, text] : draft_->lines()) {
        write_number(number);
        out.text(text);
    }
}

void Editor::decode(Decoder& in) {
    const auto read_number = [&in] {
        const Text bracketed = in.text();
        in.expect(bracketed.size() > 2);
        return line_number(TextView(bracketed).substr(1, bracketed.size() - 2));
    };
    const Text original = in.text();
    lock_ = in.flag();
    current_ = read_number();
    Draft::Lines lines;
    for (std::size_t count = in.length(); count > 0; --count) {
        const LineNumber number = read_number();
        lines.emplace(number, in.text());
    }
    in.expect(lines.contains(LineNumber(0)));
    draft_.emplace(workspace_, original.empty() ? lines.begin()->second : original).restore(lines);
}

void Editor::queue(TextView line) {
    const std::vector<Text> parts = rules_.requests_in(line);
    queued_.insert(queued_.begin(), parts.begin(), parts.end());
}

void Editor::take_queued() {
    while (is_open() && !queued_.empty() && std::holds_alternative<AwaitingRequest>(state_)) {
        const Text request = std::move(queued_.front());
        queued_.pop_front();
        guarded(request, [&] { take_request(trim(request)); });
    }
}

// Section 2, "Function definition shortcuts": a line is used up from left to right, and a del at its
// end is always recognized.
void Editor::take_request(TextView request) {
    if (request.size() == 1 && is_del(request.front())) return close(lock_ || request.front() == U'⍫');
    if (!request.empty() && is_del(request.back()) && rules_.final_del_closes(request)) {
        queued_.emplace_front(1, request.back());
        request = trim(request.substr(0, request.size() - 1));
    }
    while (request.starts_with(U'[')) {
        const std::size_t end = request.find(U']');
        require(end != TextView::npos, Fault::defn);
        take_bracket(trim(request.substr(1, end - 1)));
        if (!is_open()) return;
        request = trim(request.substr(end + 1));
        if (!std::holds_alternative<AwaitingRequest>(state_)) return require(request.empty(), Fault::defn);
    }
    if (request.starts_with(U'/')) return begin_search(request.substr(1));
    if (request.empty()) return;
    draft_->set(current_, request);
    current_ = current_.next();
}

/// What stands between brackets: [N] moves to a line, [∆N] deletes, [⎕], [⎕N] and [N⎕] display, and [N⎕P]
/// begins line editing.
void Editor::take_bracket(TextView inside) {
    if (rules_.abandons(inside)) return abandon();
    if (inside.starts_with(U'∆')) return delete_lines(inside.substr(1));
    const std::size_t quad = inside.find(U'⎕');
    if (quad == TextView::npos) {
        current_ = line_number(inside);
        return;
    }
    const TextView before = inside.substr(0, quad);
    const TextView after = trim(inside.substr(quad + 1));
    if (before.empty()) return display_from(after.empty() ? LineNumber(0) : line_number(after));
    if (after.empty()) return display(line_number(before));
    // Section 2, "Line editing": it is refused on a terminal that prints symbols as mnemonics, since the
    // marks could not line up.
    require(console_.columns(U"⎕") == 1, Fault::defn);
    begin_line_editing(line_number(before), position_in_line(after));
}

void Editor::abandon() {
    queued_.clear();
    draft_.reset();
}

void Editor::delete_lines(TextView numbers) {
    std::vector<LineNumber> doomed;
    for (const Text& word : characters::words(numbers)) doomed.push_back(line_number(word));
    require(!doomed.empty() && std::ranges::none_of(doomed, &LineNumber::is_header), Fault::defn);
    draft_->erase({doomed.begin(), doomed.end()});
    current_ = doomed.back();
}

void Editor::close(bool lock) {
    if (const std::optional<LineNumber> faulty = draft_->faulty_line()) {
        current_ = *faulty;
        return refuse(listed(*faulty, existing(*faulty)));
    }
    const bool damage = draft_->establish(lock, meter_.now());
    draft_.reset();
    if (damage) reporter_.report(Error(Fault::si_damage));
}

}  // namespace interp
