// Reads APL text line by line: finds where its functions begin and end, and takes off the numbers of a
// listing.
#include "interp/source/program_text.hpp"

#include "interp/runtime/editor/line_number.hpp"
#include "interp/source/gnu_extensions.hpp"
#include "interp/source/quoting.hpp"
#include "interp/source/recognition.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/header.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::source {
namespace {

using characters::trim;

bool starts_with_del(TextView line) { return !line.empty() && is_del(line.front()); }

/// The character of the mnemonic, such as $IO for ⍳, that begins at this place, if one does.
std::optional<char32_t> mnemonic_at(TextView line, std::size_t at) {
    if (line[at] != U'$' || at + 2 >= line.size()) return std::nullopt;
    return characters::cdc_set().from_mnemonic(characters::capitals(to_utf8(line.substr(at + 1, 2))));
}

/// A dollar sign outside quotes and comments can only be a mnemonic. If there is one, the whole text uses
/// them.
bool has_mnemonics(const std::vector<Text>& lines) {
    return std::ranges::any_of(lines, [](const Text& line) {
        const std::string quoting = quoting_of(line);
        for (std::size_t at = 0; at < line.size(); ++at)
            if (quoting[at] == ' ' && !line.starts_with(U'#') && mnemonic_at(line, at)) return true;
        return false;
    });
}

/// Only the mnemonics are replaced, so that the case of names can still be checked.
Text without_mnemonics(TextView line) {
    Text text;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const std::optional<char32_t> meant = mnemonic_at(line, at);
        text += meant.value_or(line[at]);
        if (meant) at += 2;
    }
    return text;
}

/// A tab is a blank, except in quotes, where a control character is held as its picture.
Text with_apl_characters(Text line, const Dialect& dialect) {
    const std::string quoting = quoting_of(line);
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] < U' ' && quoting[at] == 'q')
            line[at] = characters::glyph(static_cast<characters::Position>(line[at]));
        if (line[at] == U'\f' && quoting[at] != 'q') line[at] = U' ';
    }
    return characters::fold_statement(line, dialect.character_set());
}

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

/// Gathers lines into pieces. A del, ∇ or the locking ⍫, opens and closes each function. In a listing, a
/// header numbered [0] opens one too.
class Reader {
public:
    Reader(const Dialect& dialect, Source source, Findings& findings)
        : program_{dialect}, source_(source), findings_(findings) {}

    /// For a file that is one function with no dels.
    void open_without_del(std::size_t number) { open(number, Opening::whole_file); }

    void take(std::size_t number, TextView line) {
        TextView rest = line;
        const std::optional<LineNumber> given = take_line_number(rest);
        const bool heads = given && given->is_header() && source_ != Source::exported;
        if (open_ && !open_->lines.empty() && (heads || ends_listing(line, given))) close(false);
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
        if (open_ && opening_ == Opening::del && !open_->lines.empty()) close_without_del();
        if (open_) close(false);
        return std::move(program_);
    }

private:
    enum class Opening : std::uint8_t { del, numbered_header, whole_file };

    void open(std::size_t number, Opening opening, bool locked = false) {
        open_ = Piece{.source = source_, .is_function = true, .locked = locked};
        opening_ = opening;
        opened_at_ = number;
        last_number_.reset();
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
            (quoting_of(line).back() == ' ' ||
             (!given && source_ == Source::typed && program_.dialect.editing().final_del_closes(U"⍝∇")));
        if (closing) add_line(number, trim(line.substr(0, line.size() - 1)), given);
        if (closing) return close(line.back() == U'⍫');
        add_line(number, line, given);
    }

    /// A line of an open function that begins with a del.
    void take_del(std::size_t number, TextView line) {
        const TextView rest = trim(line.substr(1));
        // Some systems put the time of the last change after the closing del.
        if (is_remark(rest) || characters::is_digit(rest.front())) return close(line.front() == U'⍫');
        if (open_->lines.empty())
            open_.reset();
        else if (opening_ == Opening::del)
            close_without_del();
        else
            close(false);
        open_function(number, line);
    }

    void add_line(std::size_t number, TextView line, std::optional<LineNumber> given) {
        // A blank line counts only where it has a number, or where GNU APL would count it.
        if (open_->lines.empty() ? is_remark(line) : line.empty() && !given && source_ != Source::gnu_script)
            return;
        if (given && *given != LineNumber(open_->lines.size()))
            findings_.fault(number,
                            "it is numbered " + to_utf8(given->bracketed()) + ", but is line " +
                                std::to_string(open_->lines.size()) + " of its function",
                            "numbering");
        if (!given && last_number_)
            findings_.fault(number,
                            "it has no number, unlike the lines before it; a folded line must be joined up");
        if (given && !given->is_header()) last_number_ = given;
        open_->lines.push_back({number, line.starts_with(U'#') ? U'⍝' + Text(line.substr(1)) : Text(line)});
    }

    void close_without_del() {
        findings_.warn(opened_at_,
                       "no ∇ closes " + excerpt(open_->lines.front().text) + ", so it ends with " +
                           excerpt(open_->lines.back().text),
                       "unclosed");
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
    const bool spelt = source == Source::typed && has_mnemonics(lines);
    std::vector<Text> text = source == Source::gnu_script ? with_plain_layout(lines) : lines;
    for (Text& line : text) {
        const bool exact = source == Source::exported && !line.starts_with(U'\t');
        line =
            Text(trim(exact ? line : with_apl_characters(spelt ? without_mnemonics(line) : line, dialect)));
    }
    Reader reader(dialect, source, findings);
    if (is_bare_function(text, dialect)) reader.open_without_del(lines_before + 1);
    for (std::size_t i = 0; i < text.size(); ++i) reader.take(lines_before + i + 1, text[i]);
    return reader.finish();
}

}  // namespace interp::source
