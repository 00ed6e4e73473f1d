// Finds braces from the inside out, and writes a header and a line for each pair.
#include "interp/source/braces.hpp"

#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

using characters::trim;

// These bound the work and the memory that a short text can ask for.
constexpr std::size_t longest_line = 2000;
constexpr std::size_t most_functions = 5000;
constexpr std::size_t longest_stem = 40;

constexpr TextView symbols = U"⍺⍵⍶⍹";
constexpr std::array names_for_symbols{U"⍙L", U"⍙R", U"⍙F", U"⍙G"};

/// Appends a name, with any blanks that it needs to stay apart from what is before it and from `next`.
void append_name(Text& text, TextView name, char32_t next, const Spelling& spelling) {
    if (!text.empty() && spelling.continues_name(text.back())) text += U' ';
    text += name;
    if (spelling.continues_name(next)) text += U' ';
}

/// The header and the line of a function that does what `inside`, the text between two braces, does.
std::array<Text, 2> definition_of(const Text& name, TextView inside, const Spelling& spelling) {
    const Text code = code_of(inside);
    // A semicolon outside brackets begins the locals.
    std::size_t end = 0;
    for (int depth = 0; end < code.size() && (code[end] != U';' || depth > 0); ++end)
        depth += code[end] == U'[' ? 1 : code[end] == U']' ? -1 : 0;
    Text body;
    for (std::size_t at = 0; at < end; ++at) {
        if (const std::size_t symbol = symbols.find(code[at]); symbol != TextView::npos)
            append_name(body, names_for_symbols.at(symbol), code[at + 1], spelling);
        else
            body += inside[at];
    }
    const auto has = [&code](TextView any) { return code.find_first_of(any) != Text::npos; };
    const Text called = has(U"⍶⍹") ? U"(⍙F " + name + (has(U"⍹") ? U" ⍙G)" : U")") : name;
    return {Text(has(U"⍺") ? U"⍙Z←⍙L " : U"⍙Z←") + called + (has(symbols) ? U" ⍙R" : U"") +
                Text(inside.substr(end)),
            U"⍙Z←" + Text(trim(body))};
}

/// Whether the braces in a line are paired, and have none of the guards or recursion of other APLs.
bool has_plain_braces(TextView code) {
    int depth = 0;
    for (const char32_t c : code) {
        depth += c == U'{' ? 1 : c == U'}' ? -1 : 0;
        if (depth < 0 || (depth > 0 && (c == U'⋄' || c == U':' || c == U'∇'))) return false;
    }
    return depth == 0;
}

class Definer {
public:
    Definer(const Program& program, Findings& findings)
        : spelling_(program.dialect.spelling()), findings_(findings),
          names_(program.names(spelling_.continues_name)) {}

    void take(Piece piece) {
        // A transfer file holds NAME←{...} as a function of that one line.
        const bool may_name = piece.lines.size() == 1;
        const Text owner = may_name
                               ? name_assigned_in(piece.lines.front().text)
                               : Header::parse(piece.lines.front().text, spelling_).value_or(Header()).name;
        for (SourceLine& line : std::span(piece.lines).subspan(may_name ? 0 : 1))
            if (piece.is_foreign_text() && !take_braces(line, owner, may_name, piece.source)) return;
        pieces_.push_back(std::move(piece));
    }

    std::vector<Piece> finish() { return std::move(pieces_); }

private:
    [[nodiscard]] Text name_assigned_in(TextView statement) const {
        const std::size_t length = is_distinguished(statement) ? 0 : name_length(statement, spelling_);
        return Text(statement.substr(0, trim(statement.substr(length)).starts_with(U'←') ? length : 0));
    }

    Text new_name(const Text& stem) {
        for (;;) {
            Text name = stem + U'⍙' + characters::from_ascii(std::to_string(++counts_[stem]));
            if (!names_.contains(name)) return name;
        }
    }

    /// False if the line did nothing but name a function, so that nothing is left of it.
    bool take_braces(SourceLine& line, const Text& owner, bool may_name, Source source) {
        if (line.text.size() > longest_line || defined_ > most_functions ||
            !has_plain_braces(code_of(line.text)))
            return true;
        for (;;) {
            const Text code = code_of(line.text);
            const std::size_t close = code.find(U'}');
            if (close == Text::npos) return true;
            const std::size_t open = code.rfind(U'{', close);
            const bool names = may_name && !owner.empty() && trim(code.substr(close)) == U"}" &&
                               trim(code.substr(owner.size(), open - owner.size())) == U"←";
            const Text name = names ? owner : new_name(owner.substr(0, longest_stem));
            ++defined_;
            const auto [header, body] =
                definition_of(name, line.text.substr(open + 1, close - open - 1), spelling_);
            pieces_.push_back({source, {{line.number, header}, {line.number, body}}, true});
            findings_.note(line.number,
                           "a function in braces becomes a ∇ function, such as " + to_utf8(header), "braces");
            if (names) return false;
            Text text = line.text.substr(0, open);
            append_name(text, name, line.text[close + 1], spelling_);
            line.text = text + line.text.substr(close + 1);
        }
    }

    const Spelling& spelling_;
    Findings& findings_;
    std::set<Text> names_;
    std::size_t defined_ = 0;
    std::vector<Piece> pieces_;
    std::map<Text, std::size_t> counts_;
};

}  // namespace

void define_functions_in_braces(Program& program, Findings& findings) {
    Definer definer(program, findings);
    for (Piece& piece : program.pieces) definer.take(std::move(piece));
    program.pieces = definer.finish();
}

}  // namespace interp::source
