// The members of `ExtendedDialect`, except those for error messages, which are in messages.cpp.
#include "interp/dialects/extended/extended.hpp"

#include <cstdio>

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/commands.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/workspace/encoding.hpp"

namespace interp::extended {
namespace {

ArrayRules arrays_for(const ExtendedDialect::Parts& parts) {
    // Elements are charged for the bits that they really take, in the order of `Type`.
    return {.characters = &characters::extended_set(),
            .nesting = parts.nesting,
            .wide_numbers = false,
            .has_infinity = parts.grammar.symbol_constants,
            .fixed_tolerance = 1e-13,
            .greatest_rank = 64,
            .element_bits = {1, 8, 16, 32, 64, 64, 8, 64, 64}};
}

}  // namespace

ExtendedDialect::ExtendedDialect(Parts parts) : parts_(std::move(parts)), arrays_(arrays_for(parts_)) {
    for (const Builtin& row : system_functions()) parts_.builtins.push_back(&row);
    parts_.builtins.insert(parts_.builtins.end(), {&axis_form, &atop_form, &fold_form});
    std::ranges::sort(parts_.builtins, {}, &Builtin::name);
}

// Every character of CDC's has the same position in the extended set, so nothing need be translated.
Value ExtendedDialect::adopt(Space& space, const Value& foreign) const { return copy_into(space, foreign); }

std::vector<Text> ExtendedDialect::vocabulary() const {
    std::vector<Text> names = command_names(own_commands());
    // The forms that operators are built of have English names, and cannot be typed.
    for (const Builtin* row : parts_.builtins)
        if (!characters::is_small(row->name.front())) names.emplace_back(row->name);
    for (const SystemVariable& variable : parts_.system_variables) names.emplace_back(variable.name);
    return names;
}

CodePtr ExtendedDialect::compile(Workspace& workspace, TextView statement, Purpose purpose,
                                 const NameClassifier& classify) const {
    return compile_line(workspace, parts_.grammar, statement, purpose, classify);
}

bool ExtendedDialect::display(Printer& printer, const Workspace& workspace, const Value& value) const {
    return print_value(printer, workspace.context(), value);
}

// The value of ⍞ begins with the prompt, each character of which is replaced by ⎕PR unless that is empty.
Value ExtendedDialect::character_input(Workspace& workspace, TextView prompt, TextView typed) const {
    Text text(prompt);
    if (!prompt.empty()) {
        const Value& given = workspace.system_value(U"⎕PR");
        const bool valid = !given.is_none() && is_all_text(View(given)) && View(given).count() <= 1 &&
                           View(given).rank() <= 1;
        require(valid, Fault::implicit, Cause::prompt_replacement);
        if (const Text replacement = text_of(workspace.space(), given); !replacement.empty())
            text.assign(prompt.size(), replacement.front());
    }
    return text_vector(workspace.space(), text.append(typed));
}

Text ExtendedDialect::load_message(const FileName& /*name*/, const DateTime& saved, const Meter& meter,
                                   TextView /*latent*/) const {
    return U"SAVED " + dated(saved, meter);
}

const Grammar& grammar_of(const Workspace& workspace) {
    return dynamic_cast<const ExtendedDialect&>(workspace.dialect()).grammar();
}

Text dated(const DateTime& time, const Meter& meter) {
    std::array<char, 120> text{};
    std::snprintf(text.data(), text.size(), "%04d-%02d-%02d %02d.%02d.%02d (GMT%+g)", time.year, time.month,
                  time.day, time.hour, time.minute, time.second, meter.time_zone());
    return characters::from_ascii(text.data());
}

}  // namespace interp::extended
