// Reads APL text line by line: finds where its functions begin and end, and takes off the numbers of a
// listing.
#include "interp/source/program_text.hpp"

#include "interp/runtime/editor/line_number.hpp"
#include "interp/source/gnu_dump.hpp"
#include "interp/source/gnu_extensions.hpp"
#include "interp/source/line_characters.hpp"
#include "interp/source/quoting.hpp"
#include "interp/source/recognition.hpp"
#include "interp/source/transcript.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/header.hpp"

namespace interp::source {
namespace {

using characters::trim;

bool starts_with_del(TextView line) { return !line.empty() && is_del(line.front()); }

/// Takes a leading [n] off a line.
std::optional<LineNumber> take_line_number(TextView& line) {
    const std::size_t end = line.find(U']');
    const auto number = line.starts_with(U'[') && end != TextView::npos
                            ? LineNumber::parse(trim(line.substr(1, end - 1)))
                            : std::nullopt;
    if (number) line = trim(line.substr(end + 1));
    return number;
}

/// Whether a line asks the editor to show a function, as ∇F[⎕]∇ and ∇F[2⎕] do.
bool asks_for_listing(TextView line) {
    const Text code = code_of(line);
    const std::size_t open = code.find(U'[');
    return starts_with_del(line) && open != Text::npos && code.find(U'⎕', open) < code.find(U']', open);
}

/// Whether a del that begins a line only closes a function. Some systems put the time of the last change
/// after it.
bool only_closes(TextView line) {
    const TextView rest = trim(line.substr(1));
    return is_remark(rest) || characters::is_digit(rest.front());
}

/// For each line, whether a later one closes a function or continues its numbers, before any opens one.
std::vector<bool> lines_with_more_to_come(const std::vector<Text>& lines) {
    std::vector<bool> more(lines.size());
    for (std::size_t i = lines.size(); i-- > 1;) {
        TextView line = lines[i];
        const std::optional<LineNumber> number = take_line_number(line);
        more[i - 1] = number                  ? !number->is_header()
                      : starts_with_del(line) ? only_closes(line)
                                              : bool(more[i]);
    }
    return more;
}

/// Gathers lines into pieces. A del, ∇ or the locking ⍫, opens and closes each function. In a listing, a
/// header numbered [0] opens one too.
class Reader {
public:
    Reader(const Dialect& dialect, Source source, Findings& findings)
        : program_{dialect}, source_(source), findings_(findings) {}

    /// For a file that is one function with no dels.
    void open_without_del(std::size_t number) { open(number, Opening::whole_file); }

    /// `more_to_come` is from `lines_with_more_to_come`.
    void take(std::size_t number, TextView line, bool more_to_come) {
        more_to_come_ = more_to_come;
        TextView rest = line;
        const std::optional<LineNumber> given = take_line_number(rest);
        const bool heads = given && given->is_header() && source_ != Source::exported;
        if (open_ && !open_->lines.empty() && (heads || ends_listing(line, given))) close(false);
        if (open_ && last_number_ && !given && !more_to_come && !is_remark(line) && !is_del(line.front()) &&
            !is_del(line.back()))
            close_early();
        if (heads && !open_) open(number, Opening::numbered_header);
        if (heads) return add_line(number, starts_with_del(rest) ? trim(rest.substr(1)) : rest, given);
        if (open_) return take_function_line(number, line);
        if (is_remark(line)) return;
        if (starts_with_del(line)) return open_function(number, line);
        if (!given) return take_statements(number, line);
        // The editor prompts once more after a listing, and a del answers it.
        if (!std::ranges::all_of(rest, is_del))
            findings_.fault(number, "this numbered line is in no function");
    }

    Program finish() {
        if (open_) close_early();
        return std::move(program_);
    }

private:
    enum class Opening : std::uint8_t { del, numbered_header, whole_file };

    void open(std::size_t number, Opening opening, bool locked = false) {
        open_ = Piece{.source = source_, .is_function = true, .locked = locked};
        opening_ = opening;
        opened_at_ = number;
        last_number_.reset();
        misnumbered_ = false;
    }

    /// A listing that no del opened may have none to close it, and then ends where its numbers do.
    [[nodiscard]] bool ends_listing(TextView line, std::optional<LineNumber> given) const {
        return opening_ == Opening::numbered_header && !given && (line.empty() || asks_for_listing(line));
    }

    void take_statements(std::size_t number, TextView line) {
        for (const Text& statement : statements_in(line))
            if (!is_remark(trim(statement)))
                program_.pieces.push_back({source_, {{number, Text(trim(statement))}}});
    }

    void open_function(std::size_t number, TextView line) {
        if (asks_for_listing(line)) return;
        open(number, Opening::del, line.front() == U'⍫');
        // The editor lets diamonds separate the lines of a definition that begins on this one.
        for (const Text& part : statements_in(line.substr(1)))
            if (open_) take_function_line(number, trim(part));
    }

    void take_function_line(std::size_t number, TextView line) {
        const std::optional<LineNumber> given = take_line_number(line);
        if (given && source_ == Source::exported) return open_->lines.push_back({number, Text(line)});
        if (starts_with_del(line)) return take_del(number, line);
        // Another system's comment may end in a del without meaning anything by it.
        const bool closing =
            !line.empty() && is_del(line.back()) &&
            (quoting_of(line).back() == ' ' || (!given && !more_to_come_ && source_ == Source::typed &&
                                                program_.dialect.editing().final_del_closes(U"⍝∇")));
        if (closing) add_line(number, trim(line.substr(0, line.size() - 1)), given);
        if (closing) return close(line.back() == U'⍫');
        add_line(number, line, given);
    }

    /// A line of an open function that begins with a del.
    void take_del(std::size_t number, TextView line) {
        if (only_closes(line)) return close(line.front() == U'⍫');
        // A del may stand alone above a header that has one too, but two together open nothing.
        if (open_->lines.empty() && opened_at_ == number) return close(false);
        if (open_->lines.empty()) open_.reset();
        if (open_) close_early();
        open_function(number, line);
    }

    void add_line(std::size_t number, TextView line, std::optional<LineNumber> given) {
        // A blank line counts only where it has a number, or where GNU APL would count it.
        if (open_->lines.empty() ? is_remark(line) : line.empty() && !given && source_ != Source::gnu_script)
            return;
        if (line.starts_with(U'['))
            findings_.fault(number,
                            "a request to the editor cannot be imported; list the finished function instead");
        else if (!given && last_number_)
            return join_folded_line(number, line);
        else if (given && *given != LineNumber(open_->lines.size()) && !std::exchange(misnumbered_, true))
            findings_.fault(number,
                            "it is numbered " + to_utf8(given->bracketed()) + ", but is line " +
                                std::to_string(open_->lines.size()) + " of its function",
                            "numbering");
        if (given && !given->is_header()) last_number_ = given;
        open_->lines.push_back({number, line.starts_with(U'#') ? U'⍝' + Text(line.substr(1)) : Text(line)});
    }

    /// A listing folds a long line onto one that has no number.
    void join_folded_line(std::size_t number, TextView line) {
        findings_.warn(number, "it has no number, and is joined to the line above with a blank between");
        open_->lines.back().text.append(U" ").append(line);
    }

    /// For a function that ends with no del of its own.
    void close_early() {
        if (!open_->lines.empty() && opening_ != Opening::numbered_header) {
            const std::string header = excerpt(open_->lines.front().text);
            if (opening_ == Opening::del)
                findings_.warn(opened_at_,
                               "no ∇ closes " + header + ", so it ends after its line " +
                                   std::to_string(open_->lines.size() - 1),
                               "unclosed");
            else
                findings_.note(opened_at_,
                               "there is no ∇, so the whole file is taken for the function " + header,
                               "whole");
        }
        close(false);
    }

    void close(bool lock) {
        open_->locked |= lock;
        if (open_->lines.empty())
            findings_.fault(opened_at_, "this ∇ has no header");
        else
            program_.pieces.push_back(std::move(*open_));
        open_.reset();
    }

    Program program_;
    Source source_;
    Findings& findings_;
    std::optional<Piece> open_;
    Opening opening_ = Opening::del;
    std::size_t opened_at_ = 1;
    std::optional<LineNumber> last_number_;
    bool misnumbered_ = false;
    bool more_to_come_ = false;
};

/// Whether the file is one function with no dels, which is so if it begins with a header. That line cannot be
/// meant as a statement, since nothing is defined yet.
bool is_bare_function(const std::vector<Text>& lines, const Dialect& dialect) {
    const auto first = std::ranges::find_if_not(lines, is_remark);
    if (first == lines.end() || std::ranges::any_of(lines, starts_with_del)) return false;
    return Header::parse(dialect.character_set().has_small_letters() ? *first : characters::capitals(*first),
                         dialect.spelling())
        .has_value();
}

}  // namespace

Program read_program(const std::vector<Text>& lines, const Dialect& dialect, Findings& findings,
                     std::size_t lines_before) {
    const Source source = source_of(lines);
    std::vector<Text> text = lines;
    if (source == Source::gnu_script) text = with_plain_layout(with_plain_data(std::move(text)));
    if (text.size() < lines.size())
        findings.note(lines_before + text.size(), "the script ends here, and the rest is not read");
    if (source == Source::typed) {
        // The fences around a listing in Markdown.
        std::ranges::replace_if(text, [](const Text& line) { return line.starts_with(U"```"); }, Text());
        for (const std::size_t reply : remove_replies(text))
            findings.warn(lines_before + reply + 1,
                          "this is a transcript, so its replies and its errors are left out");
    }
    text = with_apl_characters(std::move(text), source, dialect);

    Reader reader(dialect, source, findings);
    if (is_bare_function(text, dialect)) reader.open_without_del(lines_before + 1);
    const std::vector<bool> more_to_come = lines_with_more_to_come(text);
    for (std::size_t i = 0; i < text.size(); ++i) reader.take(lines_before + i + 1, text[i], more_to_come[i]);
    return reader.finish();
}

}  // namespace interp::source
