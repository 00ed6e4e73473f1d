// Importing into CDC's APL, which is smaller than the APLs that most text was written in. Letters become
// capitals, data that is too long for a statement is worked out apart, and what could never run is named.
#include "interp/source/data_statements.hpp"
#include "interp/source/folding.hpp"
#include "interp/source/importer.hpp"
#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

/// Whether a statement of a GNU APL dump only sets ⎕IO aside while an array is filled, restores it, or erases
/// the dump's temporaries. All the statements on the line that sets it aside count.
bool is_dump_housekeeping(const SourceLine& line, std::size_t& housekeeping_line) {
    if (is_dump_temporary(line.text) && line.text.ends_with(U"←⎕IO")) housekeeping_line = line.number;
    return line.number == housekeeping_line || line.text.starts_with(U"⎕IO←⍙¯_") ||
           line.text.starts_with(U"⊣⎕EX ⊃");
}

/// Whether a statement asks for more digits than a CYBER's 15, as those for IBM's machines often do.
bool asks_for_more_digits(TextView statement) {
    return is_plain_setting(statement) && statement.starts_with(U"⎕PP") &&
           std::ranges::any_of(std::array{U"16", U"17", U"18"}, [digits = code_of(statement)](TextView more) {
               return characters::trim(TextView(digits).substr(digits.find(U'←') + 1)) == more;
           });
}

class CdcImporter final : public Importer {
public:
    CdcImporter(const Program& text, Findings& found) : Importer(text, found), data_(found) {
        for (const Piece& piece : text.pieces)
            if (piece.is_function && piece.source != Source::exported) refuse_diamonds(piece);
    }

    [[nodiscard]] std::string advice(std::size_t words, std::size_t limit) const override {
        if (words <= FieldLength().workspace_words()) return {};
        return "it is too large for the default field length: type ⎕WA[4]←" + std::to_string(limit) +
               " before loading it";
    }

private:
    /// CDC's editor would begin a new line at each diamond, and so change what a branch means.
    void refuse_diamonds(const Piece& function) {
        for (const auto& [number, text] : function.lines)
            if (statements_in(text).size() > 1)
                refuse(number, {"CDC's APL has no ⋄ between statements", true},
                       excerpt(text) + " cannot be a line");
    }

    std::optional<Text> prepare(Session& /*session*/, const SourceLine& line, Source source) override {
        if (source == Source::gnu_script && is_dump_housekeeping(line, housekeeping_line_))
            return std::nullopt;
        if (line.text.starts_with(U"⎕FC←") || line.text.starts_with(U"⎕PR←")) return leave_out(line);
        if (asks_for_more_digits(line.text)) {
            findings().note(line.number, "⎕PP becomes 15, which is the most that CDC's APL has");
            return U"⎕PP←15";
        }
        const std::optional<Obstacle> feature = obstacles().foreign_feature(line.text);
        if ((source != Source::typed || feature) && data_.take(line)) return std::nullopt;
        Text text = line.text;
        // GNU APL writes the latent expression in double quotes.
        const bool latent = text.starts_with(U"⎕LX←\"");
        if (latent && text.find(U'\'') == Text::npos) std::ranges::replace(text, U'"', U'\'');
        if (latent || !feature) return text;
        refuse(line.number, *feature, excerpt(text) + " cannot run");
        return std::nullopt;
    }

    void settle(Workspace& workspace) override { data_.settle(workspace); }

    DataStatements data_;
    std::size_t housekeeping_line_ = 0;
};

}  // namespace

std::unique_ptr<Importer> cdc_importer(Program& program, Findings& findings) {
    fold_to_capitals(program, findings);
    return std::make_unique<CdcImporter>(program, findings);
}

}  // namespace interp::source
