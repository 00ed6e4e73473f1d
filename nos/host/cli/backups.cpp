// `nosapl backup`, `restore` and `check`. A backup is a site's database, as one file. It takes its name only
// once it is whole and on the disk.
#include <fcntl.h>
#include <fmt/core.h>

#include <fstream>

#include "nos/host/cli/inspection.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/output.hpp"
#include "nos/host/cli/subcommands.hpp"

namespace nos::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::array database_suffixes{"", "-wal", "-shm"};

/// An empty file that only its owner can read, and that is removed unless it is given a name.
class Draft {
public:
    explicit Draft(const Path& folder) : path_(folder / ".nosapl-XXXXXX") {
        if (!store::Descriptor(::mkostemp(path_.data(), O_CLOEXEC)))
            throw CommandError(fmt::format("cannot write in {}: {}", folder.string(),
                                           std::generic_category().message(errno)));
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        for (const char* suffix : database_suffixes) ::unlink((path_ + suffix).c_str());
    }

    [[nodiscard]] Path path() const { return path_; }
    void name(const Path& path) const {
        write_through(path_);
        fs::rename(path_, path);
        write_through(path.parent_path());
    }

private:
    std::string path_;
};

std::string summary(const Inspection& inspection) {
    return fmt::format("{} user(s) and {} file(s)", inspection.users, inspection.files);
}

void print_faults(const Inspection& inspection) {
    for (const auto* faults : {&inspection.corruption, &inspection.damage})
        for (const std::string& fault : *faults) fmt::print(stderr, "damaged: {}\n", fault);
}

/// Opening a database may migrate it, so a backup is only ever opened as a copy.
Inspection copy_and_inspect(const Path& backup, const Draft& copy) {
    const auto refusal = [&backup](std::string_view cause) {
        return CommandError(fmt::format("cannot use the backup {}: {}", backup.string(), cause));
    };
    std::ifstream in(backup, std::ios::binary);
    if (!in || !fs::is_regular_file(backup)) throw refusal("it is not a file that can be read");
    if (fs::is_empty(backup)) throw refusal("it is empty");
    if (fs::exists(backup.string() + "-wal"))
        throw refusal("it is a site's live database; 'nosapl backup' makes a whole copy");
    if (!(std::ofstream(copy.path(), std::ios::binary) << in.rdbuf()).flush())
        throw refusal("there is no room for a copy");
    try {
        store::Store store(copy.path());
        return inspect(store);
    } catch (const store::Failure& failure) {
        throw refusal(failure.what());
    }
}

constexpr std::string_view count_users_files =
    "SELECT count(*) FROM files JOIN users ON owner = users.name WHERE password_hash != ''";

/// False too if it is no backup. It is not opened as a `Store`, which might migrate it.
bool has_users_files(const Path& backup) {
    try {
        store::Connection connection(backup);
        store::Query count = connection.prepare(count_users_files);
        return count.next() && count.integer(0) > 0;
    } catch (const store::Failure&) {
        return false;
    }
}

Path move_database_aside(const Path& folder) {
    Path aside;
    for (int number = 1; aside.empty() || !fs::create_directory(aside); ++number)
        aside = folder / fmt::format("replaced-{}", number);
    const std::string name(database_name);
    for (const char* suffix : database_suffixes)
        if (fs::exists(folder / (name + suffix)))
            fs::rename(folder / (name + suffix), aside / (name + suffix));
    write_through(aside);
    return aside;
}

}  // namespace

void backup(const Path& data, const Path& path, bool replace) {
    const Path target = fs::weakly_canonical(fs::absolute(path));
    if (fs::is_directory(target)) throw CommandError(path.string() + " is a folder; name a file in it");
    // A backup takes the place of what has its name, which must not be a device.
    if (fs::exists(target) && !fs::is_regular_file(target))
        throw CommandError(path.string() + " is not an ordinary file, which a backup must be");
    if (fs::exists(target) && !replace)
        throw CommandError(path.string() + " is there already; --replace overwrites it");
    OpenSite open(data, IfMissing::refuse);
    if (target.parent_path() == fs::canonical(data) && target.filename().string().starts_with(database_name))
        throw CommandError(path.string() + " is the site's own database");
    // Some other subcommand may have made a new site of the same mistyped folder.
    if (open.site.store().read().integer(count_users_files) == 0 && fs::exists(target) &&
        has_users_files(target))
        throw CommandError(
            fmt::format("{} has users' files, and the site {} has none; if --data is right, remove {} first",
                        path.string(), data.string(), path.string()));
    const Draft draft(target.parent_path());
    open.site.store().copy_to(draft.path());
    draft.name(target);
    fmt::print("backed up {} to {}\n", data.string(), path.string());
}

void restore(const Path& data, const Path& path, bool replace) {
    const Path folder = fs::absolute(data);
    warn_if_remote(data);
    const store::Descriptor lock = lock_site_folder(folder, true);
    const bool occupied = !fs::is_empty(folder);
    if (occupied && !replace)
        throw CommandError(data.string() +
                           " is not empty; restore into another folder with --data, or give --replace");
    const Draft draft(folder);
    const Inspection inspection = copy_and_inspect(path, draft);
    print_faults(inspection);
    if (!inspection.corruption.empty())
        throw CommandError(path.string() + " is damaged; nothing was restored");
    if (occupied) fmt::print("the site that was there is now in {}\n", move_database_aside(folder).string());
    if (!occupied) fs::permissions(folder, fs::perms::owner_all);
    draft.name(folder / database_name);
    fmt::print("restored {} to {}\n", summary(inspection), data.string());
}

void check(const Path& data, const Path& backup_path) {
    const Inspection inspection = backup_path.empty()
                                      ? inspect(OpenSite(data, IfMissing::refuse).site.store())
                                      : copy_and_inspect(backup_path, Draft(fs::temp_directory_path()));
    print_faults(inspection);
    if (const std::size_t faults = inspection.corruption.size() + inspection.damage.size(); faults > 0)
        throw CommandError(fmt::format("{} fault(s) found", faults));
    fmt::print("ok: {}\n", summary(inspection));
}

}  // namespace nos::cli
