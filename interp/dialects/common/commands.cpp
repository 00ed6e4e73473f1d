// The system commands that every dialect has, the lookup of a command, and the printing of lists of names.
#include "interp/dialects/common/commands.hpp"

#include <algorithm>
#include <array>

namespace interp {
namespace {

void clear_workspace(Session& session) { session.clear(); }
void log_off(Session& /*session*/) { Session::leave(Exit::off); }
void return_to_system(Session& /*session*/) { Session::leave(Exit::system); }
void show_keys(Session& session) { session.host().console.show_keyboard(); }

void show_help(Session& session, TextView query) { session.assistant().help(query); }
void show_why(Session& session) { session.assistant().why(); }
void explain_statement(Session& session, TextView statement) { session.assistant().explain(statement); }

template <void (Labs::*command)(Session&, TextView)>
void lab_command(Session& session, TextView argument) {
    // Handing in is the student's own act, and not one for somebody else's function to do.
    if (session.host().labs == nullptr || !session.workspace().state_indicator().top().is_typed())
        refuse_command();
    (session.host().labs->*command)(session, argument);
}

constexpr auto shared_commands = std::to_array<Command>({
    {U"CLEAR", without_argument<clear_workspace>},
    {U"OFF", without_argument<log_off>},
    {U"SYSTEM", without_argument<return_to_system>},
    // No real system had these.
    {U"KEYS", without_argument<show_keys>},
    {U"HELP", show_help, true},
    {U"WHY", without_argument<show_why>},
    {U"EXPLAIN", explain_statement, true},
    {U"LAB", lab_command<&Labs::open>},
    {U"TEST", lab_command<&Labs::test>},
    {U"HANDIN", lab_command<&Labs::hand_in>},
});

}  // namespace

void run_command(Session& session, std::span<const Command> own, TextView name, TextView argument) {
    for (const std::span<const Command> table : {own, std::span<const Command>(shared_commands)})
        if (const auto row = std::ranges::find(table, name, &Command::name); row != table.end())
            return row->run(session, row->takes_apl
                                         ? argument
                                         : characters::trim(argument.substr(0, argument.find(U'⍝'))));
    refuse_command();
}

std::vector<Text> command_names(std::span<const Command> own) {
    std::vector<Text> names;
    for (const std::span<const Command> table : {own, std::span<const Command>(shared_commands)})
        for (const Command& command : table) names.push_back(U')' + Text(command.name));
    return names;
}

void print_refusal(Session& session, TextView reply) {
    session.reporter().note_refusal(reply);
    session.printer().print_line(reply);
}

void print_names(Session& session, TextView heading, const std::vector<Text>& names) {
    constexpr std::size_t column_width = 8;
    if (heading.starts_with(U"NOT ") && !names.empty()) session.reporter().note_refusal(heading);
    Text row(heading);
    for (const Text& name : names) {
        session.context().poll();
        // After a heading such as NOT COPIED: the first name follows at once.
        const bool follows_colon = &name == names.data() && row.ends_with(U':');
        const std::size_t start =
            follows_colon ? row.size() + 1 : (row.size() / column_width + 1) * column_width;
        if (!row.empty() && start + name.size() > session.printer().width())
            session.printer().print_line(std::exchange(row, {}));
        row = characters::pad_right(row, row.empty() ? 0 : start) + name;
    }
    if (!names.empty()) session.printer().print_line(row);
}

}  // namespace interp
