// `nosapl file`: export and list.
#include <fmt/core.h>

#include <iostream>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/output.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/timesharing/transfer/transfer.hpp"

namespace nos::cli {
namespace {

/// Exports every user's file of this name into a folder. A user who has no such file, or one that cannot be
/// exported, is named and passed over.
void collect(Site& site, const std::string& name, const Path& folder, bool as_transfer_file) {
    std::filesystem::create_directories(folder);
    int collected = 0;
    for (const accounts::User& user : site.accounts().all()) {
        if (user.is_library) continue;
        const std::string who = user.name + (user.full_name.empty() ? "" : " (" + user.full_name + ')');
        std::optional<transfer::Export> exported;
        try {
            exported = transfer::export_file(site, user.name, name, as_transfer_file);
        } catch (const std::runtime_error& refusal) {
            print_notes(who, {refusal.what()});
            continue;
        }
        write_host_file(folder / (user.name + exported->extension), exported->text);
        print_notes(who, exported->notes);
        ++collected;
    }
    if (collected == 0) throw CommandError("no user has a file " + name + " that can be exported");
    fmt::print("collected {} file(s) in {}\n", collected, folder.string());
}

}  // namespace

void export_file(const Path& data, const FileOptions& options) {
    OpenSite open(data, IfMissing::make_and_say_so);
    const std::string name = characters::capitals(options.name);
    if (options.all_users)
        return collect(open.site, name, options.path.empty() ? Path(name) : options.path,
                       options.transfer_file);
    const transfer::Export exported = transfer::export_file(
        open.site, open.site.user(options.user).name, name,
        options.transfer_file || characters::capitals(options.path.extension().string()) == ".ATF");
    if (options.path.empty() || options.path == "-")
        std::cout << exported.text;
    else
        write_host_file(options.path, exported.text);
    print_notes(name, exported.notes);
}

void list_files(const Path& data, const std::string& user) {
    constexpr std::array kinds{"coded", "APL file", "workspace"};
    constexpr std::array categories{"private", "semiprivate", "public"};
    OpenSite open(data, IfMissing::make_and_say_so);
    const std::vector<permfiles::Entry> files = open.site.catalog_for(open.site.user(user).name).list({});
    fmt::print("NAME     KIND       ACCESS    CATEGORY       PRUS  CHANGED\n");
    for (const permfiles::Entry& file : files)
        fmt::print(
            "{:<8} {:<10} {:<9} {:<11} {:7}  {} {}\n", file.name,
            file.layout.sealed ? "sealed" : kinds.at(static_cast<std::size_t>(file.layout.apparent_form())),
            file.attributes.direct ? "direct" : "indirect",
            categories.at(static_cast<std::size_t>(file.attributes.category)), file.length(),
            nos_date(file.changed), nos_time(file.changed));
}

}  // namespace nos::cli
