// The system commands (section 9). They see only global names.
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/file_argument.hpp"
#include "interp/dialects/cdc/libraries.hpp"
#include "interp/dialects/cdc/name_lists.hpp"
#include "interp/dialects/cdc/system_names.hpp"

namespace interp::cdc {
namespace {

using characters::words;

void print_rows(Session& session, const std::vector<Text>& rows) {
    for (const Text& row : rows) {
        session.context().poll();
        session.printer().print_line(row);
    }
}

// The real system's order: by first letter, then names of up to 8 characters before longer ones, with
// the underscore before the letters.
auto listing_key(const Text& name) {
    Text key = name;
    std::ranges::replace(key, U'_', U'@');
    return std::tuple(key.front(), key.size() > 8, key);
}

/// Each name starts at a multiple of 8 columns.
void print_names(Session& session, std::vector<Text> names, TextView from_letter = {}) {
    require(from_letter.size() <= 1, Fault::domain);
    std::ranges::sort(names, {}, listing_key);
    std::vector<Text> rows;
    for (const Text& name : names) {
        if (!from_letter.empty() && listing_key(name) < listing_key(Text(from_letter))) continue;
        const std::size_t start = rows.empty() ? 0 : (rows.back().size() / 8 + 1) * 8;
        if (rows.empty() || start + name.size() > session.printer().width())
            rows.push_back(name);
        else
            rows.back() = characters::pad_right(rows.back(), start) + name;
    }
    print_rows(session, rows);
}

std::vector<Text> global_names(Workspace& workspace, const Integers& classes) {
    return names_of_classes(workspace, classes, Environment::global);
}

void list_functions(Session& session, TextView letter) {
    print_names(session, global_names(session.workspace(), {3}), letter);
}

void list_variables(Session& session, TextView letter) {
    print_names(session, global_names(session.workspace(), {1, 2}), letter);
}

void list_groups(Session& session, TextView letter) {
    std::vector<Text> names = global_names(session.workspace(), {1, 2});
    std::erase_if(names, [](const Text& name) { return !name.starts_with(U"GRP"); });
    print_names(session, names, letter);
}

void erase_objects(Session& session, TextView names) {
    Workspace& workspace = session.workspace();
    for (const Text& name : with_group_members(workspace, words(names)))
        workspace.rebind(name, {}, Environment::global);
}

template <Protection protection>
void copy_command(Session& session, TextView argument) {
    const FileArgument parsed = FileArgument::parse(argument);
    require(!parsed.file.name.empty() && parsed.options.empty(), Fault::domain);
    const auto stored = open_named(session, parsed.file);
    const std::vector<Text> names =
        parsed.names.empty() ? global_names(*stored, {1, 2, 3}) : with_group_members(*stored, parsed.names);
    const std::vector<Text> not_copied =
        copy_objects(*stored, session.workspace(), names, Environment::global, protection);
    // Inferred: the manual does not say what the commands print.
    if (!not_copied.empty()) session.printer().print_line(U"NOT COPIED:");
    print_names(session, not_copied);
}

void display_group(Session& session, TextView name) {
    Workspace& workspace = session.workspace();
    require(workspace.name_class(name, Environment::global) != NameClass::available, Fault::name_not_found);
    require(group_members(workspace, name).has_value(), Fault::domain);
    session.print(workspace.find(name, Environment::global)->value);
}

void define_group(Session& session, TextView argument) {
    Workspace& workspace = session.workspace();
    std::vector<Text> members = words(argument);
    require(!members.empty() && is_name(members.front()) && !is_distinguished(members.front()),
            Fault::domain);
    const Text group = members.front();
    members.erase(members.begin());
    for (const Text& member : members)
        require(is_name(TextView(member).substr(member.starts_with(U'.') ? 1 : 0)), Fault::domain);

    // Inferred: any other object of that name is kept from being overwritten.
    const std::optional<std::vector<Text>> old_members = group_members(workspace, group);
    require(old_members || workspace.name_class(group, Environment::global) == NameClass::available,
            Fault::name_in_use);
    if (members.empty()) return workspace.rebind(group, {}, Environment::global);
    if (members.front() == group) {
        members.erase(members.begin());
        if (old_members) members.insert(members.begin(), old_members->begin(), old_members->end());
    }
    workspace.rebind(group, {.value = text_matrix(workspace.space(), members), .locked = true},
                     Environment::global);
}

void save_command(Session& session, TextView argument) {
    session.printer().print_line(
        save_workspace(session, argument, extent_at_save(session.workspace().state_indicator())));
}

// The real system's reply to the commands of other APLs that set the name, origin and so on.
void use_system_variables(Session& session, TextView /*argument*/) {
    session.printer().print_line(U"USE SYSTEM VARIABLES");
}

struct Command {
    TextView name;
    bool takes_argument;
    void (*run)(Session&, TextView argument);
};

constexpr auto commands = std::to_array<Command>({
    {U"CLEAR", false, [](Session& session, TextView) { session.clear(); }},
    {U"ERASE", true, erase_objects},
    {U"SAVE", true, save_command},
    {U"LOAD", true, load_workspace},
    {U"DROP", true,
     [](Session& session, TextView name) { session.host().library.drop(plain_file_name(name)); }},
    {U"COPY", true, copy_command<Protection::keep_active_objects>},
    {U"UCOPY", true, copy_command<Protection::replace_them>},
    {U"LIB", true, [](Session& session, TextView name) { print_rows(session, library_rows(session, name)); }},
    {U"SYSTEM", false, [](Session&, TextView) { Session::leave(Exit::system); }},
    {U"OFF", false, [](Session&, TextView) { Session::leave(Exit::off); }},
    {U"SI", false,
     [](Session& session, TextView) {
         print_rows(session, state_indicator_rows(session.workspace(), false));
     }},
    {U"SIV", false,
     [](Session& session, TextView) {
         print_rows(session, state_indicator_rows(session.workspace(), true));
     }},
    {U"FNS", true, list_functions},
    {U"VARS", true, list_variables},
    {U"GRPS", true, list_groups},
    {U"GRP", true, display_group},
    {U"GROUP", true, define_group},
    // Not a command of the real system.
    {U"KEYS", false, [](Session& session, TextView) { session.host().console.show_keyboard(); }},
    {U"WSID", true, use_system_variables},
    {U"ORIGIN", true, use_system_variables},
    {U"DIGITS", true, use_system_variables},
    {U"WIDTH", true, use_system_variables},
});

void run_command(Session& session, TextView line) {
    line = characters::trim(line.substr(0, line.find(U'⍝')));
    require(line.starts_with(U')'), Fault::domain);
    line = characters::trim_left(line.substr(1));
    const TextView name = line.substr(0, name_length(line));
    const TextView argument = characters::trim_left(line.substr(name.size()));
    const auto* command = std::ranges::find(commands, name, &Command::name);
    // Inferred: the manual has no message for this.
    if (command == commands.end() || (!command->takes_argument && !argument.empty()))
        return session.printer().print_line(U"INCORRECT COMMAND");
    command->run(session, argument);
}

}  // namespace

Value system_command(Session& session, const SystemCall& call) {
    const Text line = text_of(call.right);
    try {
        run_command(session, line);
    } catch (const Error& error) {
        // A typed command has no statement to point into. A program must not run on past a failure.
        if (!session.workspace().state_indicator().top().is_typed()) throw;
        session.printer().print_line(session.workspace().dialect().message(error));
    }
    return {};
}

}  // namespace interp::cdc
