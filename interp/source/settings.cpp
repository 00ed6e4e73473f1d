// The lists of those statements, and the guard on system variables.
#include "interp/source/settings.hpp"

#include "interp/source/quoting.hpp"

namespace interp::source {
namespace {

using characters::trim;

/// The system variable that a statement assigns to, in capitals; empty if it begins in any other way.
Text variable_set_by(TextView statement) {
    const std::size_t arrow = statement.find_first_of(U"←[");
    if (!statement.starts_with(U'⎕') || arrow == TextView::npos) return {};
    return characters::capitals(trim(statement.substr(0, arrow)));
}

bool is_among(std::initializer_list<TextView> words, TextView word) {
    return std::ranges::count(words, word) > 0;
}

}  // namespace

bool is_irrelevant(TextView statement) {
    // GNU APL's commands for debugging and display begin with a bracket.
    return statement.starts_with(U']') ||
           is_among({U"⎕L", U"⎕R", U"⎕X", U"⎕PS", U"⎕TZ", U"⎕NLT", U"⎕SYL"}, variable_set_by(statement)) ||
           is_among({U")WSID", U")SAVE", U")OFF", U")SYSTEM", U")CONTINUE", U")DUMP", U")MORE"},
                    command_of(statement));
}

Text without_old_commands(TextView statement) {
    const Text command = command_of(statement);
    const TextView variable = command == U")ORIGIN"   ? U"⎕IO"
                              : command == U")DIGITS" ? U"⎕PP"
                              : command == U")WIDTH"  ? U"⎕PW"
                                                      : U"";
    if (variable.empty()) return Text(statement);
    const TextView value = trim(trim(statement.substr(1)).substr(command.size() - 1));
    // With no value, the command only asks for the present one.
    return Text(variable) + (value.empty() ? U"" : U"←") + Text(value);
}

bool is_plain_setting(TextView statement) {
    const Text code = code_of(statement);
    return is_among({U"⎕CT", U"⎕PP", U"⎕PW", U"⎕RL"}, variable_set_by(code)) &&
           code.find_first_not_of(U"0123456789.¯Ee ", code.find(U'←') + 1) == Text::npos;
}

void SettingsGuard::check(Workspace& workspace, const Piece& piece, Findings& findings) {
    // An export comes back as it was.
    if (piece.source == Source::exported) return;
    for (std::size_t i = 0; i < guarded.size(); ++i) {
        Symbol& variable = *workspace.symbols().find(guarded.at(i));
        std::optional<double>& good = last_good_.at(i);
        if (variable.value.is_number()) good = variable.value.as_number();
        if (!variable.value.is_array() && !variable.value.is_character()) continue;
        variable.value = good ? Value::number(*good) : variable.system->initial(workspace.space());
        findings.note(piece.lines.front().number,
                      to_utf8(variable.name) + " is out of range, and is left out");
    }
}

}  // namespace interp::source
