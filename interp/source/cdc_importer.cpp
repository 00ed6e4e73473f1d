// Importing into CDC's APL, which is smaller than the APLs that most text was written in. Letters become
// capitals, data that is too long for a statement is worked out apart, and what could never run is named.
#include "interp/source/data_statements.hpp"
#include "interp/source/importer.hpp"
#include "interp/source/line_check.hpp"

namespace interp::source {
namespace {

/// Whether a statement of a GNU APL dump only sets ⎕IO aside while an array is filled, restores it, or erases
/// the dump's temporaries. All the statements on the line that sets it aside count.
bool is_dump_housekeeping(const SourceLine& line, std::size_t& housekeeping_line) {
    if (is_dump_temporary(line.text) && line.text.ends_with(U"←⎕IO")) housekeeping_line = line.number;
    return line.number == housekeeping_line || line.text.starts_with(U"⎕IO←⍙¯_") ||
           line.text.starts_with(U"⊣⎕EX ⊃");
}

class CdcImporter final : public Importer {
public:
    CdcImporter(const Program& text, Findings& found) : Importer(text, found), data_(found) {}

    // An export must come back as it was, even with a line that cannot run.
    void check(Workspace& workspace) override {
        if (program().source != Program::Source::exported)
            check_function_lines(workspace, program(), findings());
    }

    [[nodiscard]] std::string advice(std::size_t words, std::size_t limit) const override {
        if (words <= FieldLength().workspace_words()) return {};
        return "it is too large for the default field length: type ⎕WA[4]←" + std::to_string(limit) +
               " before loading it";
    }

private:
    std::optional<Text> prepare(Session& /*session*/, const SourceLine& line) override {
        if (program().source == Program::Source::gnu_dump && is_dump_housekeeping(line, housekeeping_line_))
            return std::nullopt;
        if (is_irrelevant(line.text) || line.text.starts_with(U"⎕FC←") || line.text.starts_with(U"⎕PR←"))
            return leave_out(line);
        const std::string feature = foreign_feature(line.text);
        const bool runs_as_it_is = program().source == Program::Source::typed && feature.empty();
        if (!runs_as_it_is && data_.take(line)) return std::nullopt;
        Text text = line.text;
        // GNU APL writes the latent expression in double quotes.
        const bool latent = text.starts_with(U"⎕LX←\"");
        if (latent && text.find(U'\'') == Text::npos) std::ranges::replace(text, U'"', U'\'');
        if (latent || feature.empty()) return text;
        findings().fault(line.number, feature);
        return std::nullopt;
    }

    void settle(Workspace& workspace) override { data_.settle(workspace); }

    [[nodiscard]] Text describe(const Failure& failure, const SourceLine& line) const override {
        return failure.where ? Importer::describe(failure, line)
                             : program().dialect.message(failure.error) + U" for " + line.text;
    }

    DataStatements data_;
    std::size_t housekeeping_line_ = 0;
};

}  // namespace

std::unique_ptr<Importer> cdc_importer(Program& program, Findings& findings) {
    fold_to_capitals(program, findings);
    return std::make_unique<CdcImporter>(program, findings);
}

}  // namespace interp::source
