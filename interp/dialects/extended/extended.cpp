#include "interp/dialects/extended/extended.hpp"

#include <cstdio>

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "terminal/characters/extended_characters.hpp"

namespace interp::extended {
namespace {

bool is_letter(char32_t c) {
    return characters::is_capital(characters::capital(c)) || c == U'∆' || c == U'⍙' ||
           characters::is_national_letter(c);
}

bool continues_plain_name(char32_t c) { return is_letter(c) || characters::is_digit(c) || c == U'_'; }

bool continues_apl2_name(char32_t c) { return continues_plain_name(c) || c == U'¯'; }

}  // namespace

const Spelling& spelling_of(const Grammar& grammar) {
    static constexpr Spelling with_overbar{is_letter, continues_apl2_name, {}, true};
    static constexpr Spelling with_arguments{is_letter, continues_plain_name, U"⍺⍵", true};
    return grammar.names_anything ? with_arguments : with_overbar;
}

Rules common_rules(const Grammar& grammar, Nesting nesting) {
    // Elements are charged for the bits that they really take, in the order of `Type`.
    return {.arrays = {.nesting = nesting,
                       .wide_numbers = false,
                       .greatest_rank = 64,
                       .element_bits = {1, 8, 16, 32, 64, 64, 8, 64, 64}},
            .spelling = spelling_of(grammar),
            .longest_statement = statement_limit + 1,
            .fixed_tolerance = 1e-13,
            .errors = ErrorProcessing::events,
            .inherits_properties = true,
            .revises_functions = true,
            .del_ends_comment = false,
            .message_before_latent = true,
            .free_branches = true,
            .has_diamond = true,
            .invalid_characters = U"\"#$%&@`",
            .takes_all_memory = true};
}

ExtendedDialect::ExtendedDialect(Parts parts) : parts_(std::move(parts)) {
    for (const Builtin& row : system_functions()) parts_.builtins.push_back(&row);
    parts_.builtins.insert(parts_.builtins.end(), {&axis_form, &atop_form, &fold_form});
    std::ranges::sort(parts_.builtins, {}, &Builtin::name);
}

const Builtin* ExtendedDialect::find_builtin(TextView name) const {
    const auto found = std::ranges::lower_bound(parts_.builtins, name, {}, &Builtin::name);
    return found != parts_.builtins.end() && (*found)->name == name ? *found : nullptr;
}

// Terminals that have no small letters type the underscored ones for them.
Text ExtendedDialect::keyboard(TextView line) const {
    Text typed(line);
    for (char32_t& c : typed) {
        if (characters::is_underscored(c)) c = c - U'Ⓐ' + U'a';
        if (c < U' ' || (c > U'~' && c < U'\u00A0')) c = characters::bad_character;
    }
    return typed;
}

CodePtr ExtendedDialect::compile(Workspace& workspace, TextView statement, bool in_function,
                                 const NameClassifier& classify) const {
    return compile_line(workspace, parts_.grammar, statement, in_function, classify);
}

bool ExtendedDialect::display(Printer& printer, const Workspace& workspace, const Value& value) const {
    return print_value(printer, workspace.context(), value);
}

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

Text ExtendedDialect::load_message(const FileName& /*name*/, const DateTime& saved,
                                   const Meter& meter) const {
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
