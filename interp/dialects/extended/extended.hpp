// The one `Dialect` class that serves both APL2 and Rationalized APL, "the extended dialects".
//
// This folder has what they share: syntax, display, messages, system names and commands. Each of them
// supplies its primitives and a few choices, as `Parts`. In these files "the summary" is IBM's APL2 Language
// Summary, which Rationalized APL also follows wherever Iverson's paper is silent.
#pragma once

#include "interp/dialects/extended/grammar.hpp"
#include "interp/dialects/extended/rules.hpp"

namespace interp::extended {

/// What a lone ¯ stands for in Rationalized APL. No APL number is a true infinity.
constexpr double infinity = std::numeric_limits<double>::max();

/// The table row for one of / ⌿ \ and ⍀. With an array operand it acts as `primitive` (1 0 1/V), and with a
/// function as the operator (+/V).
constexpr Builtin slash_row(TextView name, decltype(Primitive::dyadic_along) primitive, Control control) {
    return {.name = name,
            .kind = NameKind::monadic_operator,
            .primitive = {.dyadic_along = primitive, .first_axis = name == U"⌿" || name == U"⍀"},
            .control = control};
}

class ExtendedDialect final : public Dialect {
public:
    /// What makes it one dialect or the other.
    struct Parts {
        std::string_view name;
        /// The user number whose workspaces take the place of the public library's.
        std::string_view library;
        Grammar grammar;
        Nesting nesting;
        EventHandling events;
        /// The primitive functions and operators, and the forms (see forms.hpp) that those are made of.
        std::vector<const Builtin*> builtins;
        std::vector<SystemVariable> system_variables;
    };

    explicit ExtendedDialect(Parts parts);

    [[nodiscard]] const Grammar& grammar() const { return parts_.grammar; }

    [[nodiscard]] std::string_view name() const override { return parts_.name; }
    [[nodiscard]] const ArrayRules& arrays() const override { return arrays_; }
    [[nodiscard]] const Spelling& spelling() const override { return parts_.grammar.spelling; }
    [[nodiscard]] const ErrorHandling& error_handling() const override { return parts_.events; }
    [[nodiscard]] const ControlFlow& control_flow() const override { return extended::control_flow(); }
    [[nodiscard]] const EditingRules& editing() const override { return extended::editing(); }

    [[nodiscard]] std::span<const Builtin* const> builtins() const override { return parts_.builtins; }

    [[nodiscard]] std::span<const SystemVariable> system_variables() const override {
        return parts_.system_variables;
    }
    [[nodiscard]] std::vector<Text> vocabulary() const override;
    [[nodiscard]] std::size_t longest_statement() const override { return statement_limit + 1; }
    [[nodiscard]] CodePtr compile(Workspace& workspace, TextView statement, Purpose purpose,
                                  const NameClassifier& classify) const override;
    bool display(Printer& printer, const Workspace& workspace, const Value& value) const override;
    [[nodiscard]] Value character_input(Workspace& workspace, TextView prompt, TextView typed) const override;
    [[nodiscard]] Value adopt(Space& space, const Value& foreign) const override;
    [[nodiscard]] Text load_message(const FileName& name, const DateTime& saved, const Meter& meter,
                                    TextView latent) const override;
    // messages.cpp
    [[nodiscard]] Text message(const Error& error) const override;
    [[nodiscard]] std::vector<Text> report(const Error& error, const Location& where) const override;

    [[nodiscard]] std::string control_card_option() const override { return "LANG=" + std::string(name()); }
    [[nodiscard]] std::size_t default_field_length(std::size_t limit) const override { return limit; }
    [[nodiscard]] std::string_view own_library() const override { return parts_.library; }

private:
    Parts parts_;
    ArrayRules arrays_;
};

/// The workspace must be in one of the extended dialects.
const Grammar& grammar_of(const Workspace& workspace);

/// A time as )SAVE and )LOAD print it, such as 1993-12-17 09.28.00 (GMT-7).
Text dated(const DateTime& time, const Meter& meter);

}  // namespace interp::extended
