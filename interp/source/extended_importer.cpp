// Importing into APL2 and Rationalized APL. Statements are typed as they stand, except that the extensions in
// a script from GNU APL's )DUMP are rewritten. The objects of a transfer file are made as ⎕TF would make
// them.
#include "interp/dialects/extended/grammar.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/source/importer.hpp"

namespace interp::source {
namespace {

/// A string of GNU APL's, without its double quotes, as APL2 would write it.
Text requoted(TextView string) {
    Text text = U"(,'";
    for (std::size_t at = 0; at < string.size(); ++at) {
        const bool escaped = string[at] == U'\\' && at + 1 < string.size();
        const char32_t c = escaped ? unescaped(string[++at]) : string[at];
        // Text holds a control character as its picture.
        text.append(c == U'\'' ? 2 : 1,
                    escaped && c < U' ' ? characters::glyph(static_cast<characters::Position>(c)) : c);
    }
    return text + U"')";
}

/// GNU APL writes the data in a dump with double quotes, ⍬ and ⊣, none of which APL2 has.
Text without_extensions(TextView statement) {
    const std::string quoting = quoting_of(statement);
    Text text;
    for (std::size_t at = 0, end = 0; at < statement.size(); at = end) {
        end = quoting[at] == ' ' ? at + 1
                                 : std::min(quoting.find_first_not_of(quoting[at], at), statement.size());
        const TextView part = statement.substr(at, end - at);
        if (part.size() > 1 && part.starts_with(U'"'))
            text += requoted(part.substr(1, part.size() - 2));
        else
            text += part == U"⍬" ? U"(⍳0)" : part == U"⊣" && at == 0 ? U"0⍴" : part;
    }
    return text;
}

class ExtendedImporter final : public Importer {
public:
    ExtendedImporter(const Program& text, Findings& found) : Importer(text, found) {}

    [[nodiscard]] std::string advice(std::size_t /*words*/, std::size_t /*limit*/) const override {
        return "it needs APL," + program().dialect.control_card_option();
    }

private:
    std::optional<Text> prepare(Session& session, const SourceLine& line) override {
        const bool is_object = program().source == Program::Source::transfer_file;
        if (!is_object && is_irrelevant(line.text)) return leave_out(line);
        if (!is_object && line.text.size() <= extended::statement_limit)
            return program().source == Program::Source::gnu_dump ? without_extensions(line.text) : line.text;
        // A statement that is too long to compile is taken for an array, and read as a transfer form.
        establish(session, {line.number, is_object ? line.text : U'A' + line.text});
        return std::nullopt;
    }

    /// The first letter of an object says which form follows: A for an array and F for a function, as 2 ⎕TF
    /// gives them, or C, N or F for the older form of 1 ⎕TF.
    void establish(Session& session, const SourceLine& object) {
        const TextView text = object.text;
        const TextView form = text.substr(1);
        // In a function's record, the name is followed by either a call of ⎕FX or the older form.
        const TextView after_name =
            characters::trim_left(form.substr(std::min(form.find(U' '), form.size())));
        const bool fixes =
            after_name.substr(0, TextView(U"0 0 0 0 ⎕FX").size()).find(U"⎕FX") != TextView::npos;
        const bool migrating =
            text.front() == U'C' || text.front() == U'N' || (text.front() == U'F' && !fixes);
        if (text.front() == U'A' && is_irrelevant(form)) {
            leave_out({object.number, Text(form)});
            return;
        }
        try {
            const Text name =
                migrating ? extended::establish_migration(session, text)
                          : extended::establish_extended(session, text.front() == U'F' ? after_name : form);
            if (name.empty())
                findings().fault(
                    object.number,
                    to_utf8(form.substr(0, std::min<std::size_t>(form.find_first_of(U"← "), 40))) +
                        " is not a valid transfer form");
        } catch (const Error& error) {
            findings().fault(object.number, to_utf8(program().dialect.message(error)));
        }
    }
};

}  // namespace

std::unique_ptr<Importer> extended_importer(Program& program, Findings& findings) {
    return std::make_unique<ExtendedImporter>(program, findings);
}

}  // namespace interp::source
