// What each subcommand does, by the file that holds it. Failures are thrown as `accounts::Problem`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace nos::cli {

using Path = std::filesystem::path;

// serve.cpp
struct ServeOptions {
    std::optional<Path> config{};
    std::optional<std::string> bind{};
    std::optional<std::uint16_t> telnet{}, dialup{}, web{};
};
void serve(const Path& data, const ServeOptions& options);

// apl.cpp. Returns the exit status.
int apl(const Path& data, const std::string& user, const std::vector<std::string>& options);

// users.cpp
struct UserOptions {
    std::string name{};
    std::optional<std::string> password{};
    std::vector<std::string> limits{};
};
void add_user(const Path& data, const UserOptions& options);
void set_user(const Path& data, const UserOptions& options);
void remove_user(const Path& data, const std::string& name);
void list_users(const Path& data);

// operator.cpp
void who(const Path& data, bool json);
void drop(const Path& data, const std::string& target);
void broadcast(const Path& data, const std::vector<std::string>& words);
void report(const Path& data, bool json);

}  // namespace nos::cli
