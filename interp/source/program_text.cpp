// Reads APL text line by line: finds out what wrote it, where its functions begin and end, and what is
// quoted.
#include "interp/source/program_text.hpp"

#include "interp/dialects/registry.hpp"
#include "interp/runtime/editor/line_number.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/header.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::source {
namespace {

using characters::trim;

bool starts_with_del(TextView line) { return !line.empty() && is_del(line.front()); }
bool is_remark(TextView line) { return line.empty() || line.starts_with(U'⍝') || line.starts_with(U'#'); }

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

/// A tab is a blank, except in quotes, where it is the tab character.
Text with_apl_characters(Text line, const Dialect& dialect) {
    const std::string quoting = quoting_of(line);
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == U'\t' && quoting[at] == 'q') line[at] = U'␉';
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

/// Gathers lines into pieces. A del, ∇ or the locking ⍫, opens and closes each function.
class Reader {
public:
    Reader(const Dialect& dialect, Program::Source source, Findings& findings)
        : program_{dialect, source}, findings_(findings) {}

    /// For a file that is one function with no dels.
    void open_without_del() { open_ = Piece{.is_function = true}; }

    void take(std::size_t number, TextView line) {
        if (open_) return take_function_line(number, line);
        if (is_remark(line)) return;
        if (starts_with_del(line)) return open_function(number, line);
        if (TextView rest = line; take_line_number(rest))
            return findings_.fault(number, "this numbered line is in no function");
        for (const Text& statement : statements_in(line))
            if (!is_remark(trim(statement))) program_.pieces.push_back({{{number, Text(trim(statement))}}});
    }

    Program finish(bool del_wanted) {
        if (open_ && del_wanted) findings_.fault(opened_at_, "no ∇ closes this function");
        if (open_) close(false);
        return std::move(program_);
    }

private:
    void open_function(std::size_t number, TextView line) {
        if (line.find(U"[⎕]") != TextView::npos)
            return findings_.note(number, "this request for a listing is left out");
        open_ = Piece{.is_function = true, .locked = line.front() == U'⍫'};
        opened_at_ = number;
        last_number_.reset();
        // The editor lets diamonds separate the lines of a definition that begins on this one.
        for (const Text& part : statements_in(line.substr(1)))
            if (open_) take_function_line(number, trim(part));
    }

    void take_function_line(std::size_t number, TextView line) {
        const std::optional<LineNumber> given = take_line_number(line);
        if (given && program_.source == Program::Source::exported)
            return open_->lines.push_back({number, Text(line)});
        if (starts_with_del(line)) {
            const TextView rest = trim(line.substr(1));
            // Some systems put the time of the last change after the closing del.
            if (!is_remark(rest) && !characters::is_digit(rest.front()))
                findings_.fault(number, "a function begins here, but no ∇ has closed the one before");
            return close(line.front() == U'⍫');
        }
        // Another system's comment may end in a del without meaning anything by it.
        const bool closing =
            !line.empty() && is_del(line.back()) &&
            (quoting_of(line).back() == ' ' || (!given && program_.source == Program::Source::typed &&
                                                program_.dialect.editing().final_del_closes(U"⍝∇")));
        if (closing) add_line(number, trim(line.substr(0, line.size() - 1)), given);
        if (closing) return close(line.back() == U'⍫');
        add_line(number, line, given);
    }

    void add_line(std::size_t number, TextView line, std::optional<LineNumber> given) {
        // A blank line counts only where it has a number, or where GNU APL wrote it for an empty one.
        if (open_->lines.empty() ? is_remark(line)
                                 : line.empty() && !given && program_.source != Program::Source::gnu_dump)
            return;
        if (given && *given != LineNumber(open_->lines.size()))
            findings_.fault(number, "it is numbered " + to_utf8(given->bracketed()) + ", but is line " +
                                        std::to_string(open_->lines.size()) + " of its function");
        if (!given && last_number_)
            findings_.fault(number,
                            "it has no number, unlike the lines before it; a folded line must be joined up");
        if (given && !given->is_header()) last_number_ = given;
        open_->lines.push_back({number, line.starts_with(U'#') ? U'⍝' + Text(line.substr(1)) : Text(line)});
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
    Findings& findings_;
    std::optional<Piece> open_;
    std::size_t opened_at_ = 1;
    std::optional<LineNumber> last_number_;
};

/// Whether the file is one function with no dels, which is so if it begins with a header. That line cannot be
/// meant as a statement, since nothing is defined yet.
bool is_bare_function(const std::vector<Text>& lines, const Dialect& dialect) {
    const auto first = std::ranges::find_if_not(lines, is_remark);
    if (first == lines.end() || std::ranges::any_of(lines, starts_with_del)) return false;
    TextView header = *first;
    take_line_number(header);
    return Header::parse(
               dialect.character_set().has_small_letters() ? Text(header) : characters::capitals(header),
               dialect.spelling())
        .has_value();
}

Program::Source source_of(const std::vector<Text>& lines) {
    if (!lines.empty() && trim(lines.front()).starts_with(export_mark)) return Program::Source::exported;
    const auto gnu = [](const Text& line) {
        return line.starts_with(U"#!") || line.starts_with(U"⎕FC←") || line.find(U"⍙¯_0_∆¯") != Text::npos;
    };
    return std::ranges::any_of(lines, gnu) ? Program::Source::gnu_dump : Program::Source::typed;
}

}  // namespace

std::string quoting_of(TextView line) {
    std::string quoting;
    char32_t open = 0;
    for (const char32_t c : line) {
        if (open == 0 && c == U'⍝') break;
        const bool escaped = open == U'"' && c == U'"' && line[quoting.size() - 1] == U'\\' &&
                             line[quoting.size() - 2] != U'\\';
        const bool boundary = open == 0 ? c == U'\'' || c == U'"' : c == open && !escaped;
        quoting += open != 0 || boundary ? 'q' : ' ';
        if (boundary) open = open == 0 ? c : 0;
    }
    quoting.resize(line.size(), 'c');
    return quoting;
}

std::vector<Text> statements_in(TextView line) {
    const std::string quoting = quoting_of(line);
    std::vector<Text> parts(1);
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == U'⋄' && quoting[at] == ' ')
            parts.emplace_back();
        else
            parts.back() += line[at];
    }
    return parts;
}

const Dialect& dialect_of(const std::vector<Text>& lines) {
    constexpr TextView key = U"LANG=";
    if (lines.empty() || !trim(lines.front()).starts_with(U'⍝')) return default_dialect();
    for (const Text& word : characters::words(lines.front()))
        if (const Dialect* named =
                word.starts_with(key) ? find_dialect(to_utf8(word.substr(key.size()))) : nullptr)
            return *named;
    return default_dialect();
}

Program read_program(const std::vector<Text>& lines, const Dialect& dialect, Findings& findings) {
    const Program::Source source = source_of(lines);
    const bool spelt = source == Program::Source::typed && has_mnemonics(lines);
    std::vector<Text> text;
    for (const Text& line : lines) {
        const bool exact = source == Program::Source::exported && !line.starts_with(U'\t');
        text.emplace_back(
            trim(exact ? line : with_apl_characters(spelt ? without_mnemonics(line) : line, dialect)));
    }
    Reader reader(dialect, source, findings);
    const bool bare = is_bare_function(text, dialect);
    if (bare) reader.open_without_del();
    for (std::size_t i = 0; i < text.size(); ++i) reader.take(i + 1, text[i]);
    return reader.finish(!bare);
}

}  // namespace interp::source
