// All of a session's output passes through the `Printer` on its way to the console. It folds lines at ⎕PW,
// pages them by ⎕PL and tabs them by ⎕HT (section 8), and keeps track of the place on the line at which input
// begins.
#pragma once

#include "interp/base/host.hpp"

namespace interp {

class Workspace;

class Printer {
public:
    Printer(Console& console, Attention& attention) : console_(console), attention_(attention) {}

    /// The workspace whose system variables apply from now on.
    void attach(const Workspace& workspace) { workspace_ = &workspace; }

    /// Continues the line, and folds it wherever it becomes too long.
    void write(TextView text);
    /// Continues the line with a field that is never split, such as a number, after a blank if `separated`.
    void write_field(TextView field, bool separated);
    void end_line();
    /// Takes back the padding of the last field.
    void drop_trailing_blanks();
    /// Sends what `write_field` has left pending. After a full page it is held, as it may be a prompt for
    /// input.
    void flush();
    /// Ends the line if anything stands on it.
    void start_line();
    /// A whole line, without its trailing blanks.
    void print_line(TextView text);
    /// Prints the lines of an error report without folding them, so that a pointer stays under its place.
    void print_report(std::span<const Text> lines);

    [[nodiscard]] std::size_t column() const { return column_; }
    /// What stands on the current line.
    [[nodiscard]] const Text& open_line() const { return open_line_; }
    /// The column at which lines are folded.
    [[nodiscard]] std::size_t width() const;
    /// The lines printed on this page, which is ⎕PL[2].
    [[nodiscard]] std::size_t line_count() const { return line_count_; }
    void set_line_count(std::size_t count) { line_count_ = count; }

    /// An interrupt at the end of a page that has stopped nothing yet is the reply, and nothing is read.
    Input read(TextView prompt);

    /// The prompt for a statement, and the indent of a folded line.
    static constexpr TextView indent = U"      ";

private:
    static constexpr std::size_t tab_limit = 256;
    /// The most that is kept of a line that has not ended.
    static constexpr std::size_t longest_kept = 1024;

    void put(char32_t c);
    void send();
    void send_line();
    void forget_line();
    void fold();
    void fold_before(char32_t next);
    [[nodiscard]] Text tabbed(TextView text) const;
    [[nodiscard]] Text pointer_under(TextView statement, TextView marks) const;
    [[nodiscard]] bool page_full() const;
    [[nodiscard]] bool at_end_of_page() const { return pending_column_ == 0 && page_full(); }
    void count_line();
    void turn_page();
    /// Whether the pause was interrupted, and what was printing has yet to notice. Its output is not wanted.
    [[nodiscard]] bool halting() const { return pause_interrupted_ && attention_.interrupt_pending(); }

    Console& console_;
    Attention& attention_;
    const Workspace* workspace_ = nullptr;
    /// Text that is not yet sent to the console, and the column at which it begins.
    Text pending_;
    std::size_t pending_column_ = 0;
    std::size_t column_ = 0;
    Text open_line_;
    std::size_t line_count_ = 0;
    bool pause_interrupted_ = false;
};

}  // namespace interp
