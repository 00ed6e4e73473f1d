// The saving, loading, dropping and listing of workspaces as permanent files.
#include "nos/apl/library.hpp"

#include "interp/dialects/registry.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/relay.hpp"

namespace nos {
namespace {

using interp::Fault;
using permfiles::Form;
using permfiles::Refusal;

constexpr std::string_view public_library = "APL1";

/// As ⎕LIB shows it.
std::string type_of(Form form) {
    if (form == Form::workspace) return "WS";
    return form == Form::structured ? "F" : "";
}

interp::LibraryEntry library_entry(const permfiles::Entry& entry) {
    return {entry.name,
            type_of(entry.layout.apparent_form()),
            static_cast<std::size_t>(entry.layout.words),
            entry.attributes.direct,
            to_apl(entry.attributes.category),
            std::string(row_of(entry.attributes.mode).apl_code),
            static_cast<std::size_t>(entry.accesses),
            civil(entry.created),
            civil(entry.changed),
            civil(entry.accessed)};
}

// Whether the dialect has its own version of a public workspace. A workspace loads only in its own dialect,
// so each needs its own HISTORY, for example.
bool has_own_version(permfiles::Catalog& catalog, const interp::FileName& name,
                     std::string_view own_library) {
    if (name.user != public_library || own_library.empty()) return false;
    try {
        std::ignore = catalog.describe({std::string(own_library), name.name});
        return true;
    } catch (const Refusal&) {
        return false;
    }
}

}  // namespace

interp::StoredWorkspace read_workspace(permfiles::Catalog& catalog, interp::FileName name,
                                       std::string_view own_library) {
    return relayed([&] {
        if (has_own_version(catalog, name, own_library)) name.user = own_library;
        interp::require(catalog.describe(name_of(name)).layout.apparent_form() == Form::workspace,
                        Fault::ws_not_found);
        const auto [entry, contents] = catalog.get(name_of(name), permfiles::Access::either);
        permfiles::Record record = contents.find(0).value_or(permfiles::Record());
        record.verify();
        return interp::StoredWorkspace{std::move(record.bytes), civil(entry.changed), entry.layout.sealed};
    });
}

interp::DateTime AplLibrary::save(const interp::FileName& name, const interp::FileOptions& options,
                                  bool replace, const interp::Image& image) {
    return relayed([&] {
        // Section 13, "NF": allow one extra file when saving or loading a workspace.
        job_.local_space().require_file();
        const auto contents =
            permfiles::Contents::workspace(image.bytes, static_cast<std::int64_t>(image.words));
        const permfiles::Attributes attributes = attributes_of(name, options, Form::workspace);
        permfiles::Catalog& catalog = job_.catalog();
        return civil(
            (replace ? catalog.replace(name_of(name), permfiles::Access::either, contents, attributes, true)
                     : catalog.save(name.name, attributes, contents))
                .changed);
    });
}

interp::StoredWorkspace AplLibrary::load(const interp::FileName& name) {
    relayed([this] { job_.local_space().require_file(); });
    return read_workspace(job_.catalog(), name, own_library_);
}

void AplLibrary::drop(const interp::FileName& name) {
    relayed([&] { job_.catalog().purge(name_of(name)); });
}

std::vector<interp::LibraryEntry> AplLibrary::list(const interp::FileName& name) {
    return relayed([&] {
        std::vector<interp::LibraryEntry> entries;
        for (const permfiles::Entry& entry : job_.catalog().list(name.user))
            if (name.name.empty() || entry.name == name.name) entries.push_back(library_entry(entry));
        if (entries.empty() && !name.name.empty()) throw Refusal::not_found(name.name);
        return entries;
    });
}

std::optional<std::string> examine_workspace(std::string_view bytes,
                                             const std::function<void(interp::Workspace&)>& examine) {
    interp::Attention attention;
    try {
        examine(*interp::open_workspace(bytes, interp::all_dialects(), attention));
        return std::nullopt;
    } catch (const interp::Error& error) {
        return characters::to_utf8(interp::default_dialect().message(error));
    }
}

}  // namespace nos
