// Gathers the records of a transfer file into objects, and undoes the ways in which GNU APL's forms are not
// APL.
#include <ranges>

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/source/quoting.hpp"
#include "interp/source/transfer_file.hpp"
#include "interp/source/transfer_records.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::source {
namespace {

using characters::trim;

bool take_prefix(TextView& rest, TextView prefix) {
    if (!rest.starts_with(prefix)) return false;
    rest.remove_prefix(prefix.size());
    return true;
}

/// Takes code points up to a right parenthesis, and that too. False if anything else comes first.
bool take_code_points(TextView& rest, Text& into) {
    constexpr std::size_t most_digits = 7;
    const std::size_t end = rest.find_first_not_of(U"0123456789 ");
    if (end == TextView::npos || rest[end] != U')') return false;
    for (const Text& number : characters::words(rest.substr(0, end))) {
        const auto c = static_cast<char32_t>(number.size() > most_digits ? ~0U : std::stoul(to_utf8(number)));
        if (!characters::is_code_point(c)) return false;
        into += pictured(c);
    }
    rest.remove_prefix(end + 1);
    return true;
}

/// Takes a constant in quotes. GNU APL splices ',(⎕UCS 8900),' into one for a character that the code page
/// lacks, without the parentheses that would make that APL.
bool take_spliced_constant(TextView& rest, Text& into) {
    if (!take_prefix(rest, U"'")) return false;
    for (std::size_t quote = 0; (quote = rest.find(U'\'')) != TextView::npos;) {
        into += rest.substr(0, quote);
        rest.remove_prefix(quote + 1);
        if (take_prefix(rest, U"'"))
            into += U'\'';
        else if (!take_prefix(rest, U",(⎕UCS"))
            return true;
        else if (!take_code_points(rest, into) || !take_prefix(rest, U",'"))
            return false;
    }
    return false;
}

/// Takes one line of a function, in any of the forms that we or GNU APL write.
bool take_line(TextView& rest, Text& into) {
    if (!take_prefix(rest, U"(")) return take_spliced_constant(rest, into);
    const std::size_t rho = rest.find_first_not_of(U"0123456789");
    const std::string length = rho != TextView::npos && rest[rho] == U'⍴' ? to_utf8(rest.substr(0, rho)) : "";
    if (!length.empty()) rest.remove_prefix(rho + 1);
    const bool taken = take_prefix(rest, U"⎕UCS")
                           ? take_code_points(rest, into)
                           : take_spliced_constant(rest, into) && take_prefix(rest, U")");
    return taken && (length.empty() || length == std::to_string(into.size()));
}

/// The lines in a form such as ⎕FX 'Z←F' 'Z←1'; none if it is of another kind. GNU APL writes nothing for an
/// empty line, but does write the blank before it.
std::vector<Text> lines_in(TextView form) {
    std::vector<Text> lines;
    form = characters::trim_right(form);
    if (!take_prefix(form, U"⎕FX")) return {};
    while (!form.empty()) {
        if (!take_prefix(form, U" ")) return {};
        Text line;
        if (!form.starts_with(U' ') && !take_line(form, line)) return {};
        if (!lines.empty() || !line.empty()) lines.push_back(std::move(line));
    }
    return lines;
}

/// GNU APL writes NAME←{⍺+⍵} as a function with the header λ←⍺ λ1 ⍵. This gives the assignment back. Its
/// operands, ⍶ and ⍹, have the places of ₧ and ß in the code page.
Text assignment_in_braces(TextView name, TextView header, Text line) {
    const Text code = code_of(line);
    for (std::size_t at = 0; at < code.size(); ++at)
        line[at] = code[at] == U'₧' ? U'⍶' : code[at] == U'ß' ? U'⍹' : line[at];
    const TextView locals = header.substr(std::min(header.find(U';'), header.size()));
    return Text(name) + U"←{" + line.substr(line.find(U'←') + 1) + Text(locals) + U'}';
}

/// GNU APL puts each nested item in parentheses, and leaves it at that even if there is only one: 1⍴(2⍴3 4)
/// stands for 1⍴⊂3 4. No other system has a reason to write parentheses there.
Text with_lone_items_enclosed(TextView form) {
    const Text code(characters::trim_right(code_of(form)));
    std::vector<bool> lone(code.size());
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == U'(') open.push_back(at);
        if (code[at] != U')' || open.empty()) continue;
        const std::size_t start = open.back();
        open.pop_back();
        const std::size_t first = code.find_first_not_of(U"0123456789 ", start + 1);
        const bool is_item =
            code[first] == U'⍴' || code[first] == U'⊂' || (at == start + 3 && code[first] == U'\'');
        lone[start] = is_item && start > 0 && (code[start - 1] == U'⍴' || code[start - 1] == U'⊂') &&
                      (at + 1 == code.size() || code[at + 1] == U')');
    }
    Text text;
    for (std::size_t at = 0; at < code.size(); ++at) text.append(lone[at] ? U"⊂" : U"") += form[at];
    return text;
}

/// Follows the records' sequence numbers, which go up by the same step throughout if a file has them.
class Sequence {
public:
    /// False if a record is missing before this one.
    bool admits(TextView record) {
        const TextView digits = record.substr(std::min(1 + record_data_length, record.size()));
        if (record.size() != record_length || !std::ranges::all_of(digits, characters::is_digit)) return true;
        const long number = std::stol(to_utf8(digits));
        const long step = number - std::exchange(last_, number);
        if (++count_ == 2) step_ = step;
        return count_ <= 2 || step <= step_ || step_ <= 0;
    }

private:
    std::size_t count_ = 0;
    long last_ = 0;
    long step_ = 0;
};

class ObjectReader {
public:
    /// `length` is what every record must have, or 0 if they have been trimmed.
    ObjectReader(Findings& findings, std::size_t length) : findings_(findings), length_(length) {}

    void take(std::size_t number, TextView record) {
        const Text data = characters::pad_right(record.substr(1, record_data_length), record_data_length);
        const bool in_order = sequence_.admits(record);
        if (record.front() == comment_mark && record.size() >= length_) return take_comment(data);
        const bool continues = open_.has_value();
        if (!open_) open_ = SourceLine{number, {}};
        if (record.size() < length_)
            findings_.fault(open_->number, "a record of this object is cut short");
        else if ((record.front() != continued_mark && record.front() != last_mark) ||
                 record.size() > record_length)
            findings_.fault(open_->number, "a record of this object is damaged");
        else if (continues && !in_order)
            findings_.fault(open_->number, "a record of this object is missing, by the sequence numbers");
        open_->text += data;
        if (record.front() != continued_mark) add(*std::exchange(open_, std::nullopt));
    }

    Program finish() {
        if (open_) findings_.fault(open_->number, "the file ends before this object does");
        return std::move(program_);
    }

private:
    /// A comment may give the time or the properties of the function that follows.
    void take_comment(TextView text) {
        if (take_prefix(text, properties_comment)) {
            const std::vector<Text> flags = characters::words(text);
            for (std::size_t bit = 0; bit < std::min<std::size_t>(flags.size(), 4); ++bit)
                next_.properties |= flags[bit] == U"1" ? 1U << bit : 0;
        }
        if (!take_prefix(text, U"(")) return;
        std::vector<int> parts;
        for (const Text& word : characters::words(text))
            if (word.size() <= 4 && std::ranges::all_of(word, characters::is_digit))
                parts.push_back(std::stoi(to_utf8(word)));
        if (parts.size() >= 6)
            next_.fix_time = DateTime{parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
    }

    void add(SourceLine object) {
        const char32_t kind = object.text.front();
        for (char32_t& c : object.text) {
            if (characters::is_underscored(c)) {
                findings_.note(object.number, "underscored letters become small letters", "underscored");
                c = c - U'Ⓐ' + U'a';
            }
            // GNU APL has ⍬ in the place of the vertical tab. It does not write the older forms, C and N.
            c = c == U'\v' && kind != U'C' ? U'⍬' : pictured(c);
        }
        Piece piece = std::exchange(next_, {Source::transfer_file});
        if (kind == U'A') mend_array(object);
        piece.lines = {object};
        if (kind == U'F') take_function_apart(piece);
        program_.pieces.push_back(std::move(piece));
    }

    void mend_array(SourceLine& object) {
        object.text = with_lone_items_enclosed(object.text);
        if (object.text.find(U"'░'") != Text::npos)
            findings_.note(
                object.number,
                "GNU APL writes ░ for a character among numbers that the code page lacks, and this array has one");
    }

    static void take_function_apart(Piece& piece) {
        const auto [number, object] = piece.lines.front();
        const std::size_t blank = std::min(object.find(U' '), object.size());
        std::vector<Text> lines = lines_in(characters::trim_left(TextView(object).substr(blank)));
        if (lines.empty()) return;
        for (Text& line : lines) line = characters::fold_symbols(trim(line));
        if (lines.size() == 2 && lines.front().starts_with(U"λ←"))
            lines = {assignment_in_braces(object.substr(1, blank - 1), lines.front(), lines.back())};
        piece.is_function = true;
        piece.lines.clear();
        for (Text& line : lines) piece.lines.push_back({number, std::move(line)});
    }

    Findings& findings_;
    std::size_t length_;
    Sequence sequence_;
    Program program_{apl2::dialect()};
    std::optional<SourceLine> open_;
    /// What the comments so far have said of the next object.
    Piece next_{Source::transfer_file};
};

}  // namespace

Program read_transfer_file(const std::vector<Text>& records, Findings& findings, std::size_t records_before) {
    const bool trimmed =
        std::ranges::any_of(records | std::views::take(records.size() - 1),
                            [](const Text& record) { return record.size() < record_length; });
    ObjectReader reader(findings, trimmed || records.size() == 1 ? 0 : record_length);
    for (const Text& record : records) reader.take(++records_before, record);
    return reader.finish();
}

}  // namespace interp::source
