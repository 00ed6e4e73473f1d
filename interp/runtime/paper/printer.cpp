// Folding, paging and tabbing of output, and the placing of the pointer in an error report.
#include "interp/runtime/paper/printer.hpp"

#include <bitset>

#include "interp/workspace/workspace.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

/// Where the carrier stands after a character.
std::size_t column_after(std::size_t column, char32_t c) {
    if (!characters::control_byte(c)) return column + 1;
    if (c == U'␈') return column == 0 ? 0 : column - 1;
    return c == U'␍' ? 0 : column;
}

}  // namespace

std::size_t Printer::width() const {
    constexpr std::size_t when_undefined = 30;
    constexpr std::size_t when_clear = 120;
    const Value& variable = workspace_->system_value(U"⎕PW");
    const std::size_t width =
        variable.is_number() ? static_cast<std::size_t>(variable.as_number()) : when_undefined;
    // While ⎕PW has its default value, lines are folded to fit a narrower window.
    return width == when_clear && console_.width() >= when_undefined ? std::min(width, console_.width())
                                                                     : width;
}

bool Printer::page_full() const {
    const Value& page = workspace_->system_value(U"⎕PL");
    if (page.is_none()) return false;
    const Wide size = View(page).number(0);
    return size > 1 && static_cast<Wide>(line_count_) >= size;
}

void Printer::count_line() {
    ++line_count_;
    if (page_full() && console_.eject_page()) line_count_ = 0;
}

// Section 8, "Print lines". The pause is put off until there is more to print, since input may come first.
void Printer::turn_page() {
    if (!at_end_of_page()) return;
    line_count_ = 0;
    if (console_.eject_page() || console_.pause()) return;
    pause_interrupted_ = true;
    attention_.interrupt();
}

// A tab is sent wherever it does the work of two or more blanks.
Text Printer::tabbed(TextView text) const {
    const View stops(workspace_->system_value(U"⎕HT"));
    std::bitset<tab_limit> is_stop;
    for (std::size_t i = 0; i < stops.count(); ++i)
        if (stops.number(i) < tab_limit) is_stop.set(static_cast<std::size_t>(stops.number(i)));

    Text result;
    std::size_t column = pending_column_;
    std::size_t blanks = 0;
    for (const char32_t c : text) {
        result += c;
        column = column_after(column, c);
        blanks = c == U' ' ? blanks + 1 : 0;
        if (column >= tab_limit || !is_stop[column]) continue;
        if (blanks > 1) result.replace(result.size() - blanks, blanks, U"\t");
        blanks = 0;
    }
    return result;
}

void Printer::send() {
    const Value& stops = workspace_->system_value(U"⎕HT");
    const Text text = std::exchange(pending_, {});
    if (!text.empty()) console_.write(stops.is_none() || View(stops).count() == 0 ? text : tabbed(text));
    pending_column_ = column_;
}

void Printer::send_line() {
    pending_ += U'\n';
    send();
    forget_line();
    count_line();
}

void Printer::forget_line() {
    pending_.clear();
    open_line_.clear();
    column_ = pending_column_ = 0;
}

void Printer::flush() {
    if (pending_.size() < longest_kept && at_end_of_page()) return;
    turn_page();
    halting() ? forget_line() : send();
}

void Printer::put(char32_t c) {
    pending_ += c;
    column_ = column_after(column_, c);
    if (open_line_.size() < longest_kept) open_line_ += c;
}

void Printer::end_line() {
    turn_page();
    halting() ? forget_line() : send_line();
}

void Printer::start_line() {
    if (!open_line_.empty()) end_line();
}

void Printer::fold() {
    end_line();
    for (const char32_t blank : indent) put(blank);
}

// The real system folded at ⎕PW, even within a word. At the edge of a window, the word goes to the next line.
void Printer::fold_before(char32_t next) {
    const Value& variable = workspace_->system_value(U"⎕PW");
    const bool at_window = variable.is_number() && static_cast<double>(width()) < variable.as_number();
    const std::size_t blank = at_window && next != U' ' ? pending_.rfind(U' ') : Text::npos;
    const bool movable = blank != Text::npos && 2 * (pending_.size() - blank) < width();
    const Text word = movable ? pending_.substr(blank + 1) : Text();
    if (movable) pending_.erase(blank);
    fold();
    for (const char32_t c : word) put(c);
}

void Printer::write(TextView text) {
    const std::size_t limit = width();
    for (const char32_t c : text) {
        if (c == characters::unit_separator) {
            end_line();
            continue;
        }
        if (column_after(column_, c) > std::max(limit, column_)) fold_before(c);
        put(c);
    }
    flush();
}

void Printer::write_field(TextView field, bool separated) {
    if (column_ > indent.size() && column_ + field.size() + (separated ? 1 : 0) > width()) {
        drop_trailing_blanks();
        fold();
    } else if (separated) {
        put(U' ');
    }
    for (const char32_t c : field) put(c);
}

void Printer::drop_trailing_blanks() {
    for (; pending_.ends_with(U' '); --column_) pending_.pop_back();
}

void Printer::print_line(TextView text) {
    start_line();
    write(characters::trim_right(text));
    end_line();
}

// Some terminals print a symbol as a mnemonic several columns wide. Each mark is moved to stay under its
// character of the statement, and becomes a slash if it would be printed as a mnemonic itself.
Text Printer::pointer_under(TextView statement, TextView marks) const {
    Text line;
    for (std::size_t at = 0; at < marks.size(); ++at) {
        if (marks[at] == U' ') continue;
        line.resize(std::max(line.size(), console_.columns(statement.substr(0, at))), U' ');
        line += console_.columns(marks.substr(at, 1)) == 1 ? marks[at] : U'/';
    }
    return line;
}

void Printer::print_report(std::span<const Text> lines) {
    start_line();
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const TextView marks = characters::trim_left(lines[i]);
        const bool pointer =
            i > 0 && (marks == U"/" || (!marks.empty() && marks.find_first_not_of(U" ^") == TextView::npos));
        const Text line = pointer ? pointer_under(lines[i - 1], lines[i]) : lines[i];
        for (const char32_t c : line) put(c);
        // A report is wanted even after an interrupt.
        turn_page();
        send_line();
    }
}

Input Printer::read(TextView prompt) {
    if (std::exchange(pause_interrupted_, false) && attention_.take_interrupt()) {
        forget_line();
        return {Input::Kind::interrupt};
    }
    send();
    console_.prompt(prompt);
    Input input = console_.read();
    forget_line();
    count_line();
    // A request for input is pause enough to read the screen.
    if (page_full()) line_count_ = 0;
    return input;
}

}  // namespace interp
