// The subcommands of `nosapl`, grouped by the file that defines them; main.cpp parses their options. `data`
// is the site's folder. A failure is thrown, and `main` prints its message.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace nos::cli {

using Path = std::filesystem::path;

/// A subcommand cannot be carried out, for a reason that no lower layer has put into words.
class CommandError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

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
    bool teacher = false;
    bool for_good = false;
    /// Nothing is asked.
    bool confirmed = false;
    std::string new_name{};
};
void add_user(const Path& data, const UserOptions& options);
void set_user(const Path& data, const UserOptions& options);
void remove_user(const Path& data, const UserOptions& options);
void restore_user(const Path& data, const UserOptions& options);
void list_users(const Path& data);
// classes.cpp
struct ClassOptions {
    std::string class_name{}, teacher{};
    /// Of a class list or a lab.
    Path path{};
    std::string encoding{};
    Path slips{};
    bool dry_run = false;
    std::string lab{}, due{};
};
void import_users(const Path& data, const ClassOptions& options);
void reissue_slips(const Path& data, const ClassOptions& options);

// labs.cpp
void publish_lab(const Path& data, const ClassOptions& options);
void mark_lab(const Path& data, const ClassOptions& options);
void list_labs(const Path& data, const ClassOptions& options);

// files.cpp
struct FileOptions {
    std::string user = "GUEST";
    /// The name of the permanent file, and the path of the file or folder on the host.
    std::string name{};
    Path path{};
    /// The files and folders to import.
    std::vector<Path> sources{};
    std::string language{};
    bool partial = false;
    bool transfer_file = false;
    bool coded = false;
    bool replace = false;
    bool all_users = false;
    /// In the safety net.
    std::string copy_number{};
    bool forget_copies = false;
};
void import_file(const Path& data, const FileOptions& options);
void export_file(const Path& data, const FileOptions& options);
void list_files(const Path& data, const std::string& user);
/// The bytes of a file, or of standard input if the path is a hyphen.
std::string read_host_file(const Path& path);

// reclaim.cpp
void reclaim_file(const Path& data, const FileOptions& options);

// backups.cpp
void backup(const Path& data, const Path& path, bool replace);
void restore(const Path& data, const Path& path, bool replace);
/// Checks the site, or else the backup if one is named.
void check(const Path& data, const Path& backup_path);

// reference.cpp
void print_reference();

// operator.cpp
void who(const Path& data, bool json);
void drop(const Path& data, const std::string& target);
void broadcast(const Path& data, const std::vector<std::string>& words);
void report(const Path& data, bool json);

}  // namespace nos::cli
