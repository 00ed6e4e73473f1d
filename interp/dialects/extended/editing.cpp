// The rules of APL2's line editor, which IBM calls Editor 1, where they differ from those of CDC's editor.
#include "interp/dialects/extended/rules.hpp"
#include "interp/dialects/extended/spelling.hpp"
#include "interp/runtime/editor/draft.hpp"
#include "interp/runtime/paper/printer.hpp"

namespace interp::extended {
namespace {

/// The numbers that the lines with this control, stop or trace, have after editing.
std::vector<std::int64_t> lines_with(bool Line::* control, const Function& original,
                                     EditingRules::Renumbering renumbering) {
    std::vector<std::int64_t> numbers;
    for (std::size_t old = 0; old <= original.last_line(); ++old)
        if (original.line(old).*control && renumbering[old])
            numbers.push_back(static_cast<std::int64_t>(*renumbering[old]));
    return numbers;
}

class ExtendedEditing final : public EditingRules {
public:
    // A diamond separates the statements of one line, so it does not divide what is typed.
    [[nodiscard]] std::vector<Text> requests_in(TextView line) const override { return {Text(line)}; }
    [[nodiscard]] bool final_del_closes(TextView request) const override {
        return without_comment(request) == request;
    }
    [[nodiscard]] bool abandons(TextView bracketed) const override { return bracketed == U"→"; }

    // The characters listed here may stand only in quotes and comments.
    [[nodiscard]] bool accepts(TextView line) const override {
        return find_unquoted(without_comment(line), U"\"#$%&@`") == TextView::npos;
    }

    // The del stands alone, and the header is line 0.
    [[nodiscard]] std::vector<Text> heading(std::optional<TextView> header) const override {
        std::vector<Text> lines{Text(Printer::indent) + U'∇'};
        if (header) lines.push_back(Draft::listed(LineNumber(0), *header, apl2_spelling));
        return lines;
    }

    // An edited function keeps its controls and, where it can, its place on the state indicator.
    bool establish_edited(Workspace& workspace, const FunctionPtr& original, const FunctionPtr& edited,
                          Renumbering renumbering) const override {
        for (const auto control : {&Line::stop, &Line::trace})
            edited->set_control(control, lines_with(control, *original, renumbering));
        workspace.rebind(edited->header().name, {.function = edited}, Environment::global);
        return edited->header().name == original->header().name &&
               workspace.state_indicator().revise(original, edited);
    }

    // A function that is replaced by a copy goes on as it was, wherever it is on the state indicator.
    bool establish_copied(Workspace& workspace, TextView name, const FunctionPtr& copy,
                          Environment environment) const override {
        workspace.rebind(name, {.function = copy}, environment);
        return false;
    }
};

}  // namespace

const EditingRules& editing() {
    static const ExtendedEditing rules;
    return rules;
}

}  // namespace interp::extended
