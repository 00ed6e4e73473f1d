// CDC's system commands (section 9), such as )SAVE and )FNS. They see only global names.
#include "interp/dialects/common/commands.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/file_argument.hpp"
#include "interp/dialects/cdc/libraries.hpp"
#include "interp/dialects/cdc/name_lists.hpp"
#include "interp/dialects/cdc/spelling.hpp"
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

void print_sorted(Session& session, std::vector<Text> names, TextView from_letter = {}) {
    require(from_letter.size() <= 1, Fault::domain);
    if (!from_letter.empty())
        std::erase_if(names, [first = listing_key(Text(from_letter))](const Text& name) {
            return listing_key(name) < first;
        });
    std::ranges::sort(names, {}, listing_key);
    print_names(session, {}, names);
}

/// `classes` are values of ⎕NC: 1 for locked variables, 2 for other variables, and 3 for functions.
std::vector<Text> global_names(Workspace& workspace, const Integers& classes) {
    return names_of_classes(workspace, classes, Environment::global);
}

void list_functions(Session& session, TextView letter) {
    print_sorted(session, global_names(session.workspace(), {3}), letter);
}

void list_variables(Session& session, TextView letter) {
    print_sorted(session, global_names(session.workspace(), {1, 2}), letter);
}

void list_groups(Session& session, TextView letter) {
    std::vector<Text> names = global_names(session.workspace(), {1, 2});
    std::erase_if(names, [](const Text& name) { return !name.starts_with(U"GRP"); });
    print_sorted(session, names, letter);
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
    if (!not_copied.empty()) print_refusal(session, U"NOT COPIED:");
    print_sorted(session, not_copied);
}

void display_group(Session& session, TextView name) {
    Workspace& workspace = session.workspace();
    require(workspace.name_class(name, Environment::global) != NameClass::available, Fault::name_not_found);
    require(group_members(workspace, name).has_value(), Fault::domain);
    session.print(workspace.find(name, Environment::global)->value);
}

/// )GROUP. A group is a locked character matrix of names. Naming the group itself as the first member adds to
/// it, and giving no members erases it.
void define_group(Session& session, TextView argument) {
    Workspace& workspace = session.workspace();
    std::vector<Text> members = words(argument);
    require(!members.empty() && is_name(members.front(), cdc_spelling) && !is_distinguished(members.front()),
            Fault::domain);
    const Text group = members.front();
    members.erase(members.begin());
    for (const Text& member : members)
        require(is_name(TextView(member).substr(member.starts_with(U'.') ? 1 : 0), cdc_spelling),
                Fault::domain);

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
    const Extent extent = extent_at_save(session.workspace().state_indicator());
    session.printer().print_line(save_workspace(session, argument, extent, Environment::global));
}

// The real system's reply to the commands of other APLs that set the name, origin and so on.
void use_system_variables(Session& session, TextView /*argument*/) {
    print_refusal(session, U"USE SYSTEM VARIABLES");
}

void drop_command(Session& session, TextView name) { session.host().library.drop(plain_file_name(name)); }

void list_library(Session& session, TextView name) { print_rows(session, library_rows(session, name)); }

template <bool with_variables>
void show_state(Session& session) {
    print_rows(session, state_indicator_rows(session.workspace(), with_variables));
}

// )CLEAR, )OFF and )SYSTEM are among those that every dialect has.
constexpr auto commands = std::to_array<Command>({
    {U"ERASE", erase_objects},
    {U"SAVE", save_command},
    {U"LOAD", load_workspace},
    {U"DROP", drop_command},
    {U"COPY", copy_command<Protection::keep_active_objects>},
    {U"UCOPY", copy_command<Protection::replace_them>},
    {U"LIB", list_library},
    {U"SI", without_argument<show_state<false>>},
    {U"SIV", without_argument<show_state<true>>},
    {U"FNS", list_functions},
    {U"VARS", list_variables},
    {U"GRPS", list_groups},
    {U"GRP", display_group},
    {U"GROUP", define_group},
    {U"WSID", use_system_variables},
    {U"ORIGIN", use_system_variables},
    {U"DIGITS", use_system_variables},
    {U"WIDTH", use_system_variables},
});

void run_line(Session& session, TextView line) {
    line = characters::trim(line);
    require(line.starts_with(U')'), Fault::domain);
    line = characters::trim_left(line.substr(1));
    const TextView name = line.substr(0, name_length(line, cdc_spelling));
    run_command(session, commands, name, characters::trim_left(line.substr(name.size())));
}

}  // namespace

std::span<const Command> own_commands() { return commands; }

Value system_command(Session& session, const SystemCall& call) {
    const Text line = text_of(call.right);
    try {
        run_line(session, line);
    } catch (const Error& error) {
        // A typed command has no statement to point into, so only the message is shown. Under ⎕SY, a command
        // that has failed stops the program, but one that is not known is only reported (inferred).
        const bool typed = session.workspace().state_indicator().top().is_typed();
        if (!typed && error.fault() != Fault::incorrect_command) throw;
        session.reporter().report(error);
    }
    return {};
}

}  // namespace interp::cdc
