// What APL2 and Rationalized APL share as dialects: their syntax, display, messages, system names and
// commands.
#pragma once

#include "interp/dialects/extended/grammar.hpp"

namespace interp::extended {

/// What a lone ¯ stands for.
constexpr double infinity = std::numeric_limits<double>::max();

const Spelling& spelling_of(const Grammar& grammar);

/// The rules that the two have in common.
Rules common_rules(const Grammar& grammar, Nesting nesting);

/// One of / ⌿ \ and ⍀. An array operand makes it the primitive, and a function the operator.
constexpr Builtin slash_row(TextView name, decltype(Primitive::dyadic_along) primitive, Control control) {
    return {.name = name,
            .kind = NameKind::monadic_operator,
            .primitive = {.dyadic_along = primitive, .first_axis = name == U"⌿" || name == U"⍀"},
            .control = control};
}

class ExtendedDialect final : public Dialect {
public:
    struct Parts {
        std::string_view name;
        Grammar grammar;
        Rules rules;
        /// The primitive functions and operators, and the forms that those are made of.
        std::vector<const Builtin*> builtins;
        std::vector<SystemVariable> system_variables;
    };

    explicit ExtendedDialect(Parts parts);

    [[nodiscard]] const Grammar& grammar() const { return parts_.grammar; }

    [[nodiscard]] std::string_view name() const override { return parts_.name; }
    [[nodiscard]] const Rules& rules() const override { return parts_.rules; }
    [[nodiscard]] const Builtin* find_builtin(TextView name) const override;
    [[nodiscard]] std::span<const SystemVariable> system_variables() const override {
        return parts_.system_variables;
    }
    [[nodiscard]] Text keyboard(TextView line) const override;
    [[nodiscard]] CodePtr compile(Workspace& workspace, TextView statement, bool in_function,
                                  const NameClassifier& classify) const override;
    bool display(Printer& printer, const Workspace& workspace, const Value& value) const override;
    [[nodiscard]] Value character_input(Workspace& workspace, TextView prompt, TextView typed) const override;
    [[nodiscard]] Text stop_message(TextView place) const override { return Text(place); }
    [[nodiscard]] Text load_message(const FileName& name, const DateTime& saved,
                                    const Meter& meter) const override;
    // messages.cpp
    [[nodiscard]] Text message(const Error& error) const override;
    [[nodiscard]] std::vector<Text> report(const Error& error, const Location& where) const override;

private:
    Parts parts_;
};

/// Of a workspace of one of these dialects.
const Grammar& grammar_of(const Workspace& workspace);

/// As in 1993-12-17 09.28.00 (GMT-7).
Text dated(const DateTime& time, const Meter& meter);

}  // namespace interp::extended
