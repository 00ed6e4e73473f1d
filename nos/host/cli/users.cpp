// `nosapl user`: add, set, remove and list.
#include <fmt/format.h>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/net/operator_socket.hpp"

namespace nos::cli {

void add_user(const Path& data, const UserOptions& options) {
    OpenSite open(data);
    open.site.accounts().add({.name = options.name,
                              .password = options.password.value_or(""),
                              .limits = options.limits,
                              .is_teacher = options.teacher},
                             open.clock.time());
    fmt::print("added user {}\n", accounts::user_number(options.name));
}

void set_user(const Path& data, const UserOptions& options) {
    if (!options.password && options.limits.empty() && !options.teacher)
        throw CommandError("there is nothing to set: give --password, --limit or --teacher");
    OpenSite open(data, IfMissing::make_and_say_so);
    open.site.accounts().update(options.name, options.password, options.limits, open.clock.time());
    if (options.teacher) open.site.accounts().make_teacher(options.name);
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

void list_users(const Path& data) {
    OpenSite open(data, IfMissing::make_and_say_so);
    fmt::print("USER     FILES  OWN LIMITS, NAME\n");
    for (const accounts::User& user : open.site.accounts().all()) {
        std::vector<std::string> notes = user.own_limits;
        if (user.is_library) notes.emplace_back("(public library)");
        if (user.is_teacher) notes.emplace_back("(teacher)");
        if (!user.full_name.empty()) notes.push_back(user.full_name);
        fmt::print("{:<7} {:6}{}{}\n", user.name, open.site.catalog_for(user.name).list({}).size(),
                   notes.empty() ? "" : "  ", fmt::join(notes, " "));
    }
}

}  // namespace nos::cli
