// Checks the lines of a draft as they are entered, and turns the finished draft into a function.
#include "interp/runtime/editor/draft.hpp"

#include "interp/workspace/editing_rules.hpp"

namespace interp {

Draft::Draft(Workspace& workspace, TextView header) : workspace_(workspace) {
    const Binding* existing = workspace.find(header, Environment::global);
    if (existing == nullptr || !existing->function) {
        set(LineNumber(0), header);
        return;
    }
    original_ = existing->function;
    require(!original_->locked() && !original_->is_stand_in() && original_->header().name == header,
            Fault::defn);
    for (const Text& line : original_->text()) put(LineNumber(lines_.size()), line);
}

void Draft::restore(const Lines& lines) {
    lines_.clear();
    costs_.clear();
    total_ = {};
    for (const auto& [number, line] : lines) put(number, line);
}

bool Draft::acceptable_header(const Text& text) const {
    const std::optional<Header> header = Header::parse(text, workspace_.dialect().spelling());
    if (!header || Function::faulty_line(workspace_.symbols(), std::span(&text, 1))) return false;
    const bool same_name = original_ && original_->header().name == header->name;
    return same_name || workspace_.name_class(header->name, Environment::global) == NameClass::available;
}

void Draft::set(LineNumber number, TextView text) {
    const Text line(characters::trim(text));
    require(number.is_header() ? acceptable_header(line) : workspace_.dialect().editing().accepts(line),
            Fault::defn);
    const Cost others = cost_without({number});
    const Cost own = cost_of(number, line);
    const Text& header = number.is_header() ? line : lines_.at(LineNumber(0));
    require(fits({others.text + own.text, others.names + own.names}, header), Fault::ws_full);
    put(number, line);
}

void Draft::put(LineNumber number, const Text& line) {
    const Cost others = cost_without({number});
    const Cost own = costs_[number] = cost_of(number, line);
    total_ = {others.text + own.text, others.names + own.names};
    lines_.insert_or_assign(number, line);
}

void Draft::erase(const std::set<LineNumber>& numbers) {
    const Cost rest = cost_without(numbers);
    require(fits(rest, lines_.at(LineNumber(0))), Fault::ws_full);
    total_ = rest;
    for (const LineNumber number : numbers) {
        costs_.erase(number);
        lines_.erase(number);
    }
}

Draft::Cost Draft::cost_without(const std::set<LineNumber>& numbers) const {
    Cost rest = total_;
    for (const LineNumber number : numbers)
        if (const auto found = costs_.find(number); found != costs_.end())
            rest = {rest.text - found->second.text, rest.names - found->second.names};
    return rest;
}

Draft::Cost Draft::cost_of(LineNumber number, const Text& line) const {
    const Spelling& spelling = workspace_.dialect().spelling();
    Cost cost{.text = Function::words_for_line(line)};
    const auto count = [&](TextView name) {
        if (!name.empty() && workspace_.symbols().find(name) == nullptr)
            cost.names += SymbolTable::words_for_name(name);
    };
    if (!number.is_header()) {
        count(label_of(line, spelling));
    } else if (const std::optional<Header> header = Header::parse(line, spelling)) {
        count(header->name);
        for (const Text& local : header->locals()) count(local);
    }
    return cost;
}

// The original stays if the draft has another name, or if some other name or derived function refers to it.
// Its halted calls do not count: they take up the new function, or are damaged and can be given up.
bool Draft::frees_original(TextView header) const {
    constexpr std::ptrdiff_t name_and_draft = 2;
    if (!original_) return false;
    const std::optional<Header> parsed = Header::parse(header, workspace_.dialect().spelling());
    const auto calls = std::ranges::count(workspace_.state_indicator().frames(), original_, &Frame::function);
    return parsed && parsed->name == original_->header().name &&
           original_->use_count() <= name_and_draft + calls;
}

// The draft is not charged, so that a function can be shortened in a full workspace; but it may not outgrow
// the room that the finished function could have. New names, and an original that stays, may overdraw that a
// little: no further than still lets a typed line start.
bool Draft::fits(Cost cost, TextView header) const {
    Space& space = workspace_.space();
    const std::size_t original = original_ ? original_->words() : 0;
    if (cost.text > space.available() + original) return false;
    const Overdraft overdraft(space);
    return cost.text + cost.names <= space.available() + (frees_original(header) ? original : 0);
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
    // Room was checked as each line was entered. A refusal now would leave the user unable to close.
    const Overdraft overdraft(workspace_.space(),
                              workspace_.space().used() + total_.text + total_.names + Overdraft::little);
    const FunctionPtr function =
        unchanged ? original_ : Function::define(workspace_.space(), workspace_.symbols(), finished);
    if (lock) function->lock();
    if (unchanged) return false;
    function->set_fix_time(now);
    if (original_ && !lock) function->set_properties(original_->properties());
    if (!original_) return workspace_.fix(function, Environment::global);
    return workspace_.dialect().editing().establish_edited(workspace_, original_, function, renumbering());
}

std::vector<std::optional<std::size_t>> Draft::renumbering() const {
    std::vector<std::optional<std::size_t>> numbers(original_->last_line() + 1);
    auto line = lines_.begin();
    for (std::size_t old = 0, now = 0; old < numbers.size(); ++old) {
        for (; line != lines_.end() && line->first < LineNumber(old); ++line) ++now;
        if (line != lines_.end() && line->first == LineNumber(old)) numbers[old] = now;
    }
    return numbers;
}

Text Draft::listed(LineNumber number, TextView text, const Spelling& spelling) {
    return characters::pad_right(number.bracketed(), 6) + (label_of(text, spelling).empty() ? U" " : U"") +
           Text(text);
}

}  // namespace interp
