// Saves, loads, opens and lists stored workspaces, and formats CDC's replies.
#include "interp/dialects/cdc/libraries.hpp"

#include <cstdio>

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/file_argument.hpp"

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

/// The workspace as it will be once it has been saved. A function that is resumed in the stored copy must
/// find the new name in its local ⎕WSID, or its next save would replace another workspace.
Image image_named(Workspace& workspace, std::string_view name, Extent extent, Environment environment) {
    const Binding old_name = *workspace.find(U"⎕WSID", environment);
    workspace.identify(name, environment);
    Image image = encode_workspace(workspace, extent);
    workspace.rebind(U"⎕WSID", old_name, environment);
    return image;
}

}  // namespace

Text time_stamp(const DateTime& time) {
    std::array<char, 80> text{};
    std::snprintf(text.data(), text.size(), "%02d/%02d/%02d %02d:%02d:%02d", time.year % 100, time.month,
                  time.day, time.hour, time.minute, time.second);
    return characters::from_ascii(text.data());
}

// Appendix A, "ALREADY PERMANENT": a stored workspace is replaced only by one of the same ⎕WSID, and
// only if no password or option is given.
Text save_workspace(Session& session, TextView argument, Extent extent, Environment environment) {
    Workspace& workspace = session.workspace();
    require(!workspace.sealed(), Fault::protected_workspace);
    FileArgument parsed = FileArgument::parse(argument);
    parsed.allow({U"P", U"S", U"PU", U"IA", U"DA"});
    require(parsed.file.user.empty() || parsed.file.user == session.host().meter.user(), Fault::domain);
    const Value& identification = workspace.find(U"⎕WSID", environment)->value;
    const std::string active_name =
        identification.is_none() ? "" : characters::to_utf8(text_of(identification));
    if (parsed.file.name.empty()) parsed.file.name = active_name;
    require(!parsed.file.name.empty(), Fault::implicit);

    const bool replace =
        parsed.file.name == active_name && parsed.file.password.empty() && parsed.options.empty();
    const FileOptions options = parsed.chosen();
    const Image image = image_named(workspace, parsed.file.name, extent, environment);
    const DateTime saved = session.host().library.save(parsed.file, options, replace, image);
    workspace.identify(parsed.file.name, environment);
    session.assistant().mark_saved();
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

std::unique_ptr<Workspace> open_named(Session& session, const FileName& name) {
    std::unique_ptr<Workspace> stored = open_stored(session, name);
    stored->identify(name.name);
    return stored;
}

}  // namespace interp::cdc
