// The editing of a line, and the redrawing of it with as few escape sequences as will do.
#include "terminal/screen/screen_editor.hpp"

#include <algorithm>
#include <span>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/look_alikes.hpp"
#include "terminal/characters/width.hpp"

namespace terminal {
namespace {

constexpr std::size_t history_limit = 100;

/// Whether the code point at `at` is an accent on the one before, or is joined to it as the parts of an emoji
/// are.
bool continues_character(TextView line, std::size_t at) {
    constexpr char32_t joiner = U'\u200D';
    return characters::columns(line[at]) == 0 || line[at - 1] == joiner;
}

std::string cursor_motion(std::size_t from, std::size_t to, char backward, char forward) {
    if (from == to) return {};
    return "\x1B[" + std::to_string(from > to ? from - to : to - from) + (from > to ? backward : forward);
}

}  // namespace

void ScreenEditor::print(TextView text) {
    for (const char32_t c : text) {
        if (c == U'\n')
            prompt_.clear();
        else if (prompt_.size() < line_limit)
            prompt_ += c;
        if (c == U'\n')
            carriage_.output.append("\r\n").append(static_cast<std::size_t>(carriage_.fill), '\0');
        else if (const std::optional<char> byte = characters::control_byte(c))
            carriage_.output += *byte;
        else
            characters::append_utf8(carriage_.output, c);
    }
}

void ScreenEditor::begin(const Request& request, std::size_t column) {
    decoder_ = {};
    secret_after_ = request.secret_after;
    completer_ = request.complete;
    kind_ = Entry::Kind::line;
    line_ = request.text;
    cursor_ = std::min(request.cursor, line_.size());
    start_column_ = column;
    recalled_ = 0;
    retype();
}

void ScreenEditor::retype() {
    shown_.clear();
    shown_cursor_ = 0;
    refresh();
}

std::optional<Entry> ScreenEditor::key(Key key) {
    using enum Keystroke::Action;
    const Keystroke stroke = decoder_.decode(key);
    // ESC and a letter is a function key or an Alt key, unless it can begin one of the network's commands.
    if (stroke.action == escape && (!line_.empty() || TextView(U"CEPS").find(characters::capital(
                                                          stroke.text.front())) == TextView::npos))
        return std::nullopt;
    if (stroke.action == escape) kind_ = Entry::Kind::network_command;
    if (stroke.action == end_or_erase && line_.empty()) return Entry{Entry::Kind::end};
    put(stroke.text);
    edit(stroke.action);
    if (stroke.action == enter) return finish();
    refresh();
    return std::nullopt;
}

void ScreenEditor::put(TextView text) {
    if (line_.size() + text.size() > line_limit) {
        kind_ = Entry::Kind::overflow;
    } else if (text == U"\u0332" && cursor_ > 0) {
        // A letter and a combining underscore are one character, and take one column.
        const Text joined =
            characters::fold_data(Text{line_[cursor_ - 1], text.front()}, characters::extended_set());
        line_[cursor_ - 1] = joined.front();
    } else {
        line_.insert(cursor_, text);
        cursor_ += text.size();
    }
}

void ScreenEditor::erase(std::size_t first, std::size_t last) {
    line_.erase(first, last - first);
    cursor_ = first;
}

std::size_t ScreenEditor::before_cursor() const {
    std::size_t at = cursor_ - std::min<std::size_t>(cursor_, 1);
    while (at > 0 && continues_character(line_, at)) --at;
    return at;
}

std::size_t ScreenEditor::after_cursor() const {
    std::size_t at = std::min(cursor_ + 1, line_.size());
    while (at < line_.size() && continues_character(line_, at)) ++at;
    return at;
}

// A tab in pasted text must still separate its words, so Tab is a blank unless it follows an unfinished name.
void ScreenEditor::complete() {
    const auto [begun, words] =
        completer_ && carriage_.echo ? completer_(TextView(line_).substr(0, cursor_)) : Completions();
    if (words.empty() || words.front().size() == begun) return put(U" ");
    const Text shared(words.front().begin(), std::ranges::mismatch(words.front(), words.back()).in1);
    if (shared.size() == begun) return list(words);
    erase(cursor_ - begun, cursor_);
    put(words.size() == 1 && shared.starts_with(U')') ? shared + U' ' : shared);
}

void ScreenEditor::list(const std::vector<Text>& words) {
    constexpr std::size_t most = 60;
    const std::size_t width = carriage_.width > 0 ? carriage_.width : 80;
    const Text prompt = prompt_;
    move_cursor(cells(shown_));
    print(U"\n");
    for (const Text& word : std::span(words).first(std::min(words.size(), most))) {
        if (!prompt_.empty()) print(characters::columns(prompt_ + word) + 2 < width ? U"  " : U"\n");
        print(word);
    }
    print((words.size() > most ? U"\n...\n" : U"\n") + prompt);
    retype();
}

void ScreenEditor::edit(Keystroke::Action action) {
    using enum Keystroke::Action;
    switch (action) {
    case left: cursor_ = before_cursor(); break;
    case right: cursor_ = after_cursor(); break;
    case home: cursor_ = 0; break;
    case end:
    case enter: cursor_ = line_.size(); break;
    case older: recall(std::min(recalled_ + 1, history_.size())); break;
    case newer: recall(recalled_ - (recalled_ > 0 ? 1 : 0)); break;
    case erase_before: erase(before_cursor(), cursor_); break;
    case erase_here:
    case end_or_erase: erase(cursor_, after_cursor()); break;
    case erase_word:
        erase(characters::trim_right(TextView(line_).substr(0, cursor_)).rfind(U' ') + 1, cursor_);
        break;
    case erase_to_end: erase(cursor_, line_.size()); break;
    case erase_line: erase(0, line_.size()); break;
    case cancel: kind_ = Entry::Kind::cancelled; break;
    case Keystroke::Action::complete: this->complete(); break;
    default: break;
    }
}

void ScreenEditor::recall(std::size_t steps_back) {
    if (steps_back == recalled_ || secret_after_) return;
    if (recalled_ == 0) unfinished_ = line_;
    recalled_ = steps_back;
    line_ = recalled_ == 0 ? unfinished_ : history_[recalled_ - 1];
    cursor_ = line_.size();
}

Entry ScreenEditor::finish() {
    refresh();
    if (carriage_.echo) print(U"\n");
    prompt_.clear();
    if (decoder_.malformed() && kind_ == Entry::Kind::line) kind_ = Entry::Kind::malformed;
    const bool worth_keeping =
        kind_ == Entry::Kind::line && !secret_after_ && !characters::trim(line_).empty();
    if (worth_keeping && (history_.empty() || history_.front() != line_)) history_.push_front(line_);
    history_.resize(std::min(history_.size(), history_limit));
    return {kind_, line_};
}

std::size_t ScreenEditor::visible_length() const {
    if (!secret_after_) return line_.size();
    std::size_t length = 0;
    for (std::size_t commas = 0; commas < *secret_after_ && length < line_.size(); ++length)
        commas += line_[length] == U',' ? 1 : 0;
    return length;
}

// Typing at the end of the line, and erasing there, need no escape sequence, so they work on anything.
void ScreenEditor::refresh() {
    if (!carriage_.echo) return;
    const TextView wanted = TextView(line_).substr(0, visible_length());
    auto same = static_cast<std::size_t>(std::ranges::mismatch(wanted, shown_).in1 - wanted.begin());
    // An accent is drawn, or taken away, by typing its letter again.
    const auto combines = [&same](TextView text) {
        return same < text.size() && characters::columns(text[same]) == 0;
    };
    while (same > 0 && (combines(wanted) || combines(shown_))) --same;
    if (same < std::max(wanted.size(), shown_.size())) {
        const std::size_t old_end = cells(shown_);
        move_cursor(cells(wanted.substr(0, same)));
        type(wanted.substr(same));
        type(Text(old_end - std::min(old_end, shown_cursor_), U' '));
        shown_ = wanted;
    }
    move_cursor(cells(wanted.substr(0, cursor_)));
}

bool ScreenEditor::straddles_edge(std::size_t cell, char32_t c) const {
    return carriage_.width > 0 && (start_column_ + cell + 1) % carriage_.width == 0 &&
           characters::columns(c) == 2;
}

std::size_t ScreenEditor::cells(TextView text) const {
    std::size_t cell = 0;
    for (const char32_t c : text) cell += characters::columns(c) + (straddles_edge(cell, c) ? 1 : 0);
    return cell;
}

void ScreenEditor::type(TextView text) {
    for (const char32_t c : text) {
        if (straddles_edge(shown_cursor_, c)) {
            carriage_.output += ' ';
            ++shown_cursor_;
        }
        // The pictures of controls are shown as pictures while they are being edited.
        characters::append_utf8(carriage_.output, c);
        shown_cursor_ += characters::columns(c);
    }
    // At the right edge a terminal waits for one more character before it wraps.
    if (!text.empty() && carriage_.width > 0 && (start_column_ + shown_cursor_) % carriage_.width == 0)
        carriage_.output += " \b";
}

void ScreenEditor::move_cursor(std::size_t to) {
    const std::size_t width = carriage_.width > 0 ? carriage_.width : start_column_ + 3 * line_limit;
    const std::size_t here = start_column_ + shown_cursor_;
    const std::size_t there = start_column_ + to;
    if (there + 1 == here && here % width != 0)
        carriage_.output += '\b';
    else
        carriage_.output += cursor_motion(here / width, there / width, 'A', 'B') +
                            cursor_motion(here % width, there % width, 'D', 'C');
    shown_cursor_ = to;
}

}  // namespace terminal
