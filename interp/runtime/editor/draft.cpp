#include "interp/runtime/editor/draft.hpp"

namespace interp {

namespace {

/// Outside quotes and the comment.
bool has_any(TextView line, TextView characters) {
    bool quoted = false;
    for (const char32_t c : without_comment(line)) {
        quoted = quoted != (c == U'\'');
        if (!quoted && characters.find(c) != TextView::npos) return true;
    }
    return false;
}

}  // namespace

Draft::Draft(Workspace& workspace, TextView header) : workspace_(workspace) {
    const Binding* existing = workspace.find(header, Environment::global);
    if (existing == nullptr || !existing->function) {
        set(LineNumber(0), header);
        return;
    }
    original_ = existing->function;
    require(!original_->locked() && !original_->is_stand_in() && original_->header().name == header,
            Fault::defn);
    for (const Text& line : original_->text()) lines_.emplace(LineNumber(lines_.size()), line);
}

bool Draft::acceptable_header(const Text& text) const {
    const std::optional<Header> header = Header::parse(text, workspace_.rules().spelling);
    if (!header || Function::faulty_line(workspace_.symbols(), std::span(&text, 1))) return false;
    const bool same_name = original_ && original_->header().name == header->name;
    return same_name || workspace_.name_class(header->name, Environment::global) == NameClass::available;
}

void Draft::set(LineNumber number, TextView text) {
    const Text line(characters::trim(text));
    require(
        number.is_header() ? acceptable_header(line) : !has_any(line, workspace_.rules().invalid_characters),
        Fault::defn);
    // The draft is not charged, so that a function can be shortened in a full workspace; but it may
    // not outgrow the room that the finished function could have.
    std::size_t words = Function::words_for_line(line);
    for (const auto& [other, kept] : lines_) words += other == number ? 0 : Function::words_for_line(kept);
    require(words <= workspace_.space().available() + (original_ ? original_->words() : 0), Fault::ws_full);
    lines_.insert_or_assign(number, line);
}

std::vector<Text> Draft::text() const {
    std::vector<Text> text;
    text.reserve(lines_.size());
    for (const auto& [number, line] : lines_) text.push_back(line);
    return text;
}

std::optional<LineNumber> Draft::faulty_line() const {
    const std::optional<std::size_t> faulty = Function::faulty_line(workspace_.symbols(), text());
    if (!faulty) return std::nullopt;
    return std::next(lines_.begin(), static_cast<std::ptrdiff_t>(*faulty))->first;
}

bool Draft::establish(bool lock, const DateTime& now) {
    const std::vector<Text> finished = text();
    const bool unchanged = original_ && original_->text() == finished;
    // The old function's space comes back as soon as the new one stands.
    const Overdraft overdraft(workspace_.space(), Overdraft::little + (original_ ? original_->words() : 0));
    const FunctionPtr function =
        unchanged ? original_ : Function::define(workspace_.space(), workspace_.symbols(), finished);
    if (lock) function->lock();
    if (unchanged) return false;
    function->set_fix_time(now);
    if (original_ && !lock) function->set_properties(original_->properties());
    if (!original_ || !workspace_.rules().revises_functions)
        return workspace_.fix(function, Environment::global);
    for (const auto control : {&Line::stop, &Line::trace})
        if (!lock) function->set_control(control, lines_with(control));
    workspace_.rebind(function->header().name, {.function = function}, Environment::global);
    return function->header().name == original_->header().name &&
           workspace_.state_indicator().revise(original_, function);
}

std::vector<std::int64_t> Draft::lines_with(bool Line::* control) const {
    std::vector<std::int64_t> numbers;
    for (std::size_t old = 0; old <= original_->last_line(); ++old) {
        const auto line = original_->line(old).*control ? lines_.find(LineNumber(old)) : lines_.end();
        if (line != lines_.end()) numbers.push_back(std::distance(lines_.begin(), line));
    }
    return numbers;
}

Text Draft::listed(LineNumber number, TextView text, const Spelling& spelling) {
    return characters::pad_right(number.bracketed(), 6) + (label_of(text, spelling).empty() ? U" " : U"") +
           Text(text);
}

}  // namespace interp
