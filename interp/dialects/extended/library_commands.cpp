// The commands for stored workspaces, such as )SAVE and )COPY, and for transfer files: )OUT, )IN and )PIN.
//
// A transfer file is APL2's way to carry objects between systems. Here it is stored as a workspace with no
// ⎕WSID and no state indicator; `nosapl file export` turns it into IBM's format.
#include "interp/array/conversions.hpp"
#include "interp/dialects/common/copying.hpp"
#include "interp/dialects/extended/commands.hpp"
#include "interp/dialects/extended/extended.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/workspace/stored.hpp"

namespace interp::extended {
namespace {

using characters::from_ascii;

constexpr std::array object_classes{Class::variable, Class::function, Class::operator_};

/// Ends the command, with this as its message.
[[noreturn]] void reply(std::string message) { throw Error(Fault::operating_system, std::move(message)); }

std::string take_word(TextView& text) {
    const TextView word = text.substr(0, text.find(U' '));
    text = characters::trim_left(text.substr(word.size()));
    return characters::capitals(characters::to_utf8(word));
}

/// Takes a leading library off the text, and returns the user number that owns it; empty if there is none.
/// Library 1, the only one with a number, is user APL1's, and *NAME is user NAME's.
std::string take_library(TextView& text) {
    if (text.empty() || (text.front() != U'*' && !characters::is_digit(text.front()))) return {};
    const std::string word = take_word(text);
    const std::string user = word.starts_with('*') ? word.substr(1) : "APL" + word;
    if ((!word.starts_with('*') && word != "1") || !characters::is_nos_name(user))
        reply("IMPROPER LIBRARY REFERENCE");
    return user;
}

/// Takes `[library] name[:password]` off the text. The names of objects may follow.
FileName take_file(TextView& text) {
    FileName file{.user = take_library(text)};
    const std::string word = take_word(text);
    const std::size_t colon = std::min(word.find(':'), word.size());
    file.name = word.substr(0, colon) == "CONTINUE" ? "CONTINU" : word.substr(0, colon);
    file.password = word.substr(std::min(colon + 1, word.size()));
    if (word.empty()) refuse_command();
    if (!characters::is_nos_name(file.name) ||
        (colon < word.size() && !characters::is_nos_name(file.password)))
        reply("INCORRECT COMMAND: A NAME UNDER NOS IS 1 TO 7 LETTERS AND DIGITS");
    return file;
}

FileName only_file(TextView text) {
    FileName file = take_file(text);
    if (!text.empty()) refuse_command();
    return file;
}

void require_own(Session& session, const FileName& file) {
    if (!file.user.empty() && file.user != session.host().meter.user()) reply("IMPROPER LIBRARY REFERENCE");
}

std::string identification(Workspace& workspace) {
    const Value& name = workspace.find(U"⎕WSID", Environment::global)->value;
    return name.is_none() ? "" : characters::to_utf8(text_of(workspace.space(), name));
}

std::string shown_name(const std::string& name) { return name.empty() ? "CLEAR WS" : name; }

/// Whether a stored workspace is a transfer file.
bool is_transfer_file(Workspace& stored) {
    // CDC's workspaces need not hold their names, and none of them is a transfer file.
    return dynamic_cast<const ExtendedDialect*>(&stored.dialect()) != nullptr &&
           identification(stored).empty();
}

enum class Contents : std::uint8_t { nothing, transfer_file, other };

/// What is stored under a name. Neither of )SAVE and )OUT may replace what the other has written.
Contents contents_of(Session& session, const FileName& file) {
    try {
        return is_transfer_file(*open_stored(session, file)) ? Contents::transfer_file : Contents::other;
    } catch (const Error& error) {
        if (error.fault() == Fault::interrupt) throw;
        return error.cause() == Cause::not_found ? Contents::nothing : Contents::other;
    }
}

void save_as(Session& session, const FileName& file, bool replace) {
    Workspace& workspace = session.workspace();
    require(!workspace.sealed(), Fault::protected_workspace);
    require_own(session, file);
    if (contents_of(session, file) == Contents::transfer_file)
        reply("NOT SAVED, " + file.name + " IS A TRANSFER FILE");
    const Binding old_name = *workspace.find(U"⎕WSID", Environment::global);
    try {
        workspace.identify(file.name);
        const DateTime saved = session.host().library.save(
            file, {}, replace, encode_workspace(workspace, extent_at_save(workspace.state_indicator())));
        session.assistant().mark_saved();
        session.printer().print_line(dated(saved, session.host().meter) + U' ' + from_ascii(file.name));
    } catch (const Error& error) {
        workspace.rebind(U"⎕WSID", old_name, Environment::global);
        if (error.cause() != Cause::already_there) throw;
        if (file.name == identification(workspace))
            reply("NOT SAVED, ONLY NOS'S CHANGE CAN GIVE A SAVED WORKSPACE A PASSWORD");
        reply("NOT SAVED, THIS WS IS " + shown_name(identification(workspace)));
    }
}

std::vector<Text> all_objects(Workspace& workspace, bool with_system_variables) {
    std::vector<Text> names = names_in(workspace, object_classes, Environment::global);
    // A locked variable of CDC's has the class of a label.
    std::ranges::copy(names_in(workspace, std::array{Class::label}, Environment::global),
                      std::back_inserter(names));
    for (const TextView name : transferred_variables)
        if (with_system_variables && workspace.name_class(name, Environment::global) != NameClass::available)
            names.emplace_back(name);
    return names;
}

/// )COPY and )PCOPY, or with `transfer` )IN and )PIN.
void copy_from(Session& session, TextView argument, Protection protection, bool transfer) {
    const FileName file = take_file(argument);
    const StoredWorkspace stored = session.host().library.load(file);
    require(!stored.sealed, Fault::protected_workspace);
    const std::unique_ptr<Workspace> source =
        open_workspace(stored.bytes, session.dialects(), session.host().attention);
    if (transfer && !is_transfer_file(*source)) reply(file.name + " IS NOT A TRANSFER FILE");
    const std::vector<Text> names =
        argument.empty() ? all_objects(*source, transfer && protection == Protection::replace_them)
                         : listed_objects(*source, argument);
    const std::vector<Text> not_copied =
        copy_objects(*source, session.workspace(), names, Environment::global, protection);
    if (!transfer) session.printer().print_line(U"SAVED " + dated(stored.saved, session.host().meter));
    print_names(session, U"NOT COPIED:", not_copied);
}

}  // namespace

void continue_command(Session& session, TextView argument) {
    if (!argument.empty()) refuse_command();
    save_as(session, only_file(U"CONTINUE"), true);
    Session::leave(Exit::off);
}

void copy_command(Session& session, TextView argument) {
    copy_from(session, argument, Protection::replace_them, false);
}

void protected_copy_command(Session& session, TextView argument) {
    copy_from(session, argument, Protection::keep_active_objects, false);
}

void in_command(Session& session, TextView argument) {
    copy_from(session, argument, Protection::replace_them, true);
}

void protected_in_command(Session& session, TextView argument) {
    copy_from(session, argument, Protection::keep_active_objects, true);
}

void drop_command(Session& session, TextView argument) {
    session.host().library.drop(only_file(argument));
    session.printer().print_line(dated(session.host().meter.now(), session.host().meter));
}

void library_command(Session& session, TextView argument) {
    std::vector<Text> names;
    const std::string user = take_library(argument);
    const Text wanted = characters::capitals(argument);
    for (const LibraryEntry& entry : session.host().library.list({.user = user}))
        if (entry.type == "WS" && in_ranges(from_ascii(entry.name), characters::words(wanted)))
            names.push_back(from_ascii(entry.name));
    print_names(session, {}, names);
}

void load_command(Session& session, TextView argument) { session.load(only_file(argument)); }

void out_command(Session& session, TextView argument) {
    Workspace& active = session.workspace();
    require(!active.sealed(), Fault::protected_workspace);
    const FileName file = take_file(argument);
    require_own(session, file);
    if (contents_of(session, file) == Contents::other)
        reply("NOT SAVED, " + file.name + " IS NOT A TRANSFER FILE");
    std::vector<Text> names = argument.empty() ? all_objects(active, true) : characters::words(argument);
    std::vector<Text> left_out;
    std::erase_if(names, [&](const Text& name) {
        const Binding* object = active.find(name, Environment::global);
        const bool refused = (object != nullptr && object->function && object->function->locked()) ||
                             (!argument.empty() && is_distinguished(name));
        if (refused) left_out.push_back(name);
        return refused;
    });
    Workspace chosen(active.dialect(), session.host().attention, any_stored_size);
    for (const TextView name : transferred_variables) chosen.rebind(name, {}, Environment::global);
    std::ranges::copy(copy_objects(active, chosen, names, Environment::global, Protection::replace_them),
                      std::back_inserter(left_out));
    session.host().library.save(file, {}, true, encode_workspace(chosen, {0, false}));
    print_names(session, U"NOT COPIED:", left_out);
}

void save_command(Session& session, TextView argument) {
    const std::string active_name = identification(session.workspace());
    if (argument.empty() && active_name.empty()) reply("NOT SAVED, THIS WS IS CLEAR WS");
    const FileName file = only_file(argument.empty() ? TextView(from_ascii(active_name)) : argument);
    save_as(session, file, file.name == active_name && file.password.empty());
}

void identify_command(Session& session, TextView argument) {
    const Text old_name = from_ascii(shown_name(identification(session.workspace())));
    // A password is no part of the name, and must not seem to have been taken.
    if (argument.find(U':') != TextView::npos) refuse_command();
    if (!argument.empty()) session.workspace().identify(only_file(argument).name);
    session.printer().print_line((argument.empty() ? U"IS " : U"WAS ") + old_name);
}

}  // namespace interp::extended
