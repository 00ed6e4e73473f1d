#include "interp/cdc/libraries.hpp"

#include "interp/array/conversions.hpp"
#include "interp/cdc/file_argument.hpp"

namespace interp::cdc {
namespace {

using characters::from_ascii;
using characters::pad_left;
using characters::pad_right;

Text library_row(const LibraryEntry& entry) {
    return pad_right(from_ascii(entry.name), 8) + pad_right(from_ascii(entry.type), 2) +
           pad_left(from_ascii(std::to_string(entry.words)), 7);
}

Text access_row(const LibraryEntry& entry) {
    constexpr std::array categories{U"P ", U"S ", U"PU"};
    return (entry.direct ? U"DA " : U"IA ") + Text(categories[static_cast<std::size_t>(entry.category)]) +
           U"  " + pad_right(from_ascii(entry.mode), 2) +
           pad_left(from_ascii(std::to_string(entry.accesses)), 7);
}

/// True if it was SI DAMAGE.
bool copy_object(const Binding& object, TextView name, Workspace& to, Environment environment) {
    if (!object.function) {
        to.rebind(name, {.value = copy_into(to.space(), object.value), .locked = object.locked}, environment);
        return false;
    }
    const FunctionPtr function = Function::define(to.space(), to.symbols(), object.function->text());
    if (object.function->locked()) function->lock();
    return to.fix(function, environment);
}

}  // namespace

// Appendix A, "ALREADY PERMANENT": a stored workspace is replaced only by one of the same ⎕WSID, and
// only if no password or option is given.
Text save_workspace(Session& session, TextView argument, Extent extent) {
    Workspace& workspace = session.workspace();
    require(!workspace.sealed(), Fault::protected_workspace);
    FileArgument parsed = FileArgument::parse(argument);
    parsed.allow({U"P", U"S", U"PU", U"IA", U"DA"});
    require(parsed.file.user.empty() || parsed.file.user == session.host().meter.user(), Fault::domain);
    const Value& identification = workspace.system_value(U"⎕WSID");
    const std::string active_name =
        identification.is_none() ? "" : characters::to_utf8(text_of(identification));
    if (parsed.file.name.empty()) parsed.file.name = active_name;
    require(!parsed.file.name.empty(), Fault::implicit);

    const bool replace =
        parsed.file.name == active_name && parsed.file.password.empty() && parsed.options.empty();
    const FileOptions options = parsed.chosen();
    const DateTime saved =
        session.host().library.save(parsed.file, options, replace, encode_workspace(workspace, extent));
    workspace.identify(parsed.file.name);
    return from_ascii(parsed.file.name) + U' ' + time_stamp(saved);
}

void load_workspace(Session& session, TextView argument) {
    const FileName name = plain_file_name(argument);
    if (name.user == "APL0" && name.name == "CLEARWS") session.clear();
    session.load(name);
}

std::vector<Text> library_rows(Session& session, TextView argument) {
    const FileArgument parsed = FileArgument::parse(argument);
    parsed.allow({});
    std::vector<Text> rows;
    for (const LibraryEntry& entry : session.host().library.list(parsed.file)) {
        rows.push_back(library_row(entry));
        if (parsed.file.name.empty()) continue;
        rows.insert(rows.end(), {access_row(entry), time_stamp(entry.created), time_stamp(entry.changed),
                                 time_stamp(entry.accessed)});
    }
    return rows;
}

std::unique_ptr<Workspace> open_stored(Session& session, const FileName& name) {
    const StoredWorkspace stored = session.host().library.load(name);
    require(!stored.sealed, Fault::protected_workspace);
    auto workspace =
        std::make_unique<Workspace>(session.workspace().dialect(), session.host().attention, any_stored_size);
    decode_workspace(*workspace, stored.bytes);
    workspace->identify(name.name);
    return workspace;
}

std::vector<Text> copy_objects(Workspace& from, Workspace& to, const std::vector<Text>& names,
                               Environment environment, Protection protection) {
    std::vector<Text> not_copied;
    bool damage = false;
    for (const Text& name : names) {
        const Binding* object = from.find(name, environment);
        const bool in_the_way = protection == Protection::keep_active_objects &&
                                to.name_class(name, environment) != NameClass::available;
        if (object == nullptr || !object->in_use() || in_the_way) {
            not_copied.push_back(name);
            continue;
        }
        try {
            damage |= copy_object(*object, name, to, environment);
        } catch (const Error& error) {
            if (error.fault() != Fault::ws_full) throw;
            not_copied.push_back(name);
        }
    }
    require(!damage, Fault::si_damage);
    return not_copied;
}

}  // namespace interp::cdc
