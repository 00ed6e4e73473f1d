// `nosapl user`: add, set, remove, import and list.
#include <fmt/format.h>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/roster.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/net/operator_socket.hpp"

namespace nos::cli {

void add_user(const Path& data, const UserOptions& options) {
    OpenSite open(data);
    open.site.accounts().add(
        {.name = options.name, .password = options.password.value_or(""), .limits = options.limits},
        open.clock.time());
    fmt::print("added user {}\n", accounts::user_number(options.name));
}

void set_user(const Path& data, const UserOptions& options) {
    if (!options.password && options.limits.empty())
        throw CommandError("there is nothing to set: give --password or --limit");
    OpenSite open(data);
    open.site.accounts().update(options.name, options.password, options.limits, open.clock.time());
    fmt::print("changed user {}\n", accounts::user_number(options.name));
}

void remove_user(const Path& data, const std::string& name) {
    OpenSite open(data);
    const accounts::User user = open.site.user(name);
    if (user.is_library) throw CommandError(user.name + " is a public library, and cannot be removed");
    const std::size_t files = open.site.catalog_for(user.name).list({}).size();
    open.site.accounts().remove(user.name);
    ask_server(data, "drop-user " + user.name);
    fmt::print("removed user {} and {} file(s)\n", user.name, files);
}

void import_users(const Path& data, const RosterOptions& options) {
    const std::string bytes = read_host_file(options.path);
    OpenSite open(data);
    std::vector<accounts::Slip> slips;
    try {
        const accounts::Roster roster = accounts::read_roster(bytes, options.encoding);
        for (const std::string& note : roster.notes)
            fmt::print(stderr, "{}: {}\n", options.path.string(), note);
        slips = accounts::enrol(roster, open.site.accounts().all(), [](const accounts::User&) { return accounts::Match::by_name; });
    } catch (const accounts::Problem& problem) {
        throw CommandError(options.path.string() + ": " + problem.what() + "; no account was made");
    }
    std::vector<accounts::NewUser> fresh;
    for (const accounts::Slip& slip : slips)
        if (slip.is_new) fresh.push_back(slip.user);
    if (!options.dry_run) for (const accounts::NewUser& user : fresh) open.site.accounts().add(user, open.clock.time());

    fmt::print("name,user,password,status\n");
    const std::string made = options.dry_run ? "would be added" : "added";
    for (const auto& [user, is_new] : slips)
        fmt::print("{}", accounts::csv_line(std::array{user.full_name, user.name,
                                                       options.dry_run ? "" : user.password,
                                                       is_new ? made : "already there"}));
    fmt::print(stderr, "{} account(s) {}, {} already there\n", fresh.size(), made,
               slips.size() - fresh.size());
}

void list_users(const Path& data) {
    OpenSite open(data);
    fmt::print("USER     FILES  OWN LIMITS, NAME\n");
    for (const accounts::User& user : open.site.accounts().all()) {
        std::vector<std::string> notes = user.own_limits;
        if (user.is_library) notes.emplace_back("(public library)");
        if (!user.full_name.empty()) notes.push_back(user.full_name);
        fmt::print("{:<7} {:6}{}{}\n", user.name, open.site.catalog_for(user.name).list({}).size(),
                   notes.empty() ? "" : "  ", fmt::join(notes, " "));
    }
}

}  // namespace nos::cli
