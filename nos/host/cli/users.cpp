// `nosapl user`: add, set, remove, restore and list.
#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "accounts/removal.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/net/operator_socket.hpp"

namespace nos::cli {
namespace {

/// A script is not asked.
void ask_first(const std::string& question) {
    if (::isatty(STDIN_FILENO) == 0) return;
    fmt::print(stderr, "{} [y/N] ", question);
    std::string reply;
    std::getline(std::cin, reply);
    reply = characters::capitals(reply);
    if (reply != "Y" && reply != "YES") throw CommandError("nothing was removed");
}

}  // namespace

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

void remove_user(const Path& data, const UserOptions& options) {
    OpenSite open(data, IfMissing::make_and_say_so);
    const std::string name = accounts::user_number(options.name);
    const accounts::Removal removal = accounts::plan_removal(open.site.store(), name, options.for_good);
    if (!options.confirmed)
        ask_first(fmt::format("Remove {} with {} file(s){}?", name, removal.files,
                              removal.days == 0 ? ", for good" : ""));
    accounts::remove_user(open.site.store(), removal, open.clock.time());
    ask_server(data, "drop-user " + name);
    fmt::print("removed user {} and {} file(s)\n", name, removal.files);
    if (removal.days > 0)
        fmt::print(stderr, "for {} day(s), 'nosapl user restore {}' undoes that\n", removal.days, name);
    if (removal.days > 0 && open.site.store().short_of_room())
        fmt::print(stderr,
                   "the disk is nearly full; 'nosapl user remove {} --for-good' frees the space now\n", name);
    open.site.tidy();
}

void restore_user(const Path& data, const UserOptions& options) {
    OpenSite open(data, IfMissing::refuse);
    if (!options.name.empty()) {
        const std::string& new_name = options.new_name.empty() ? options.name : options.new_name;
        accounts::restore_user(open.site.store(), options.name, new_name, open.clock.time());
        return fmt::print("restored user {}\n", accounts::user_number(new_name));
    }
    fmt::print("USER     REMOVED              KEPT UNTIL           FILES  NAME\n");
    for (const accounts::RemovedUser& user : accounts::removed_users(open.site.store(), open.clock.time()))
        fmt::print("{:<8} {} {}  {} {} {:6}{}\n", user.name, nos_date(user.removed), nos_time(user.removed),
                   nos_date(user.expires), nos_time(user.expires), user.files,
                   user.full_name.empty() ? "" : "  " + user.full_name);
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
