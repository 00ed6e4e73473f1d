// Importing into APL2 and Rationalized APL. Statements are typed as they stand, and the objects of a transfer
// file are made as ⎕TF would make them.
#include "interp/dialects/extended/grammar.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/source/gnu_extensions.hpp"
#include "interp/source/importer.hpp"

namespace interp::source {
namespace {

/// Whether a name is that of a system variable which this dialect lacks, or does not keep in a workspace.
bool is_foreign_variable(Workspace& workspace, TextView name) {
    return is_distinguished(name) &&
           (workspace.symbols().find(name) == nullptr || is_irrelevant(Text(name) + U'←'));
}

class ExtendedImporter final : public Importer {
public:
    ExtendedImporter(const Program& text, Findings& found) : Importer(text, found) {}

    [[nodiscard]] std::string advice(std::size_t /*words*/, std::size_t /*limit*/) const override {
        return "it needs APL," + program().dialect.control_card_option();
    }

private:
    std::optional<Text> prepare(Session& session, const SourceLine& line, Source source) override {
        const bool is_object = source == Source::transfer_file;
        if (!is_object && line.text.size() <= extended::statement_limit) return line.text;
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
        const TextView name = form.substr(0, form.find_first_of(U"← "));
        if (text.front() != U'F' && is_foreign_variable(session.workspace(), name)) {
            leave_out({object.number, Text(name)});
            return;
        }
        try {
            const Text made =
                migrating ? extended::establish_migration(session, text)
                          : extended::establish_extended(session, text.front() == U'F' ? after_name : form);
            if (made.empty())
                findings().fault(object.number, excerpt(name) + " is not a valid transfer form", "form");
        } catch (const Error& error) {
            findings().fault(object.number, to_utf8(program().dialect.message(error)));
        }
    }
};

}  // namespace

std::unique_ptr<Importer> apl2_importer(Program& program, Findings& findings) {
    rewrite_gnu_extensions(program, findings);
    return std::make_unique<ExtendedImporter>(program, findings);
}

std::unique_ptr<Importer> rationalized_importer(Program& program, Findings& findings) {
    return std::make_unique<ExtendedImporter>(program, findings);
}

}  // namespace interp::source
