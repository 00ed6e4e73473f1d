// CDC's `EditingRules`: the points on which section 2's editor differs from that of the extended dialects.
#include "interp/dialects/cdc/rules.hpp"
#include "interp/runtime/paper/printer.hpp"

namespace interp::cdc {
namespace {

class CdcEditing final : public EditingRules {
public:
    // "Line separator": a diamond ends a line, unless it is part of a character constant.
    [[nodiscard]] std::vector<Text> requests_in(TextView line) const override {
        std::vector<Text> parts;
        for (std::size_t end = 0; (end = find_unquoted(line, U"⋄")) != TextView::npos;
             line.remove_prefix(end + 1))
            parts.emplace_back(line.substr(0, end));
        parts.emplace_back(line);
        return parts;
    }

    // "Function definition shortcuts": a del at the end of a line is recognized even in a comment.
    [[nodiscard]] bool final_del_closes(TextView /*request*/) const override { return true; }
    // Nothing in brackets abandons a definition; only the O-U-T overstrike does.
    [[nodiscard]] bool abandons(TextView /*bracketed*/) const override { return false; }
    [[nodiscard]] bool accepts(TextView /*line*/) const override { return true; }

    [[nodiscard]] std::vector<Text> heading(std::optional<TextView> header) const override {
        if (!header) return {};
        return {Text(Printer::indent).append(U"∇").append(*header)};
    }

    // An edited function is a new one, without the stop and trace controls of the old.
    bool establish_edited(Workspace& workspace, const FunctionPtr& /*original*/, const FunctionPtr& edited,
                          Renumbering /*renumbering*/) const override {
        return workspace.fix(edited, Environment::global);
    }

    bool establish_copied(Workspace& workspace, TextView /*name*/, const FunctionPtr& copy,
                          Environment environment) const override {
        return workspace.fix(copy, environment);
    }
};

}  // namespace

const EditingRules& editing() {
    static const CdcEditing rules;
    return rules;
}

}  // namespace interp::cdc
