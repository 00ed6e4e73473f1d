// The creating, locking and opening of a site's folder.
#include "nos/site/site.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <thread>

#include "accounts/removal.hpp"

namespace nos {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& folder, std::string_view cause) {
    throw SiteError(fmt::format("cannot use the site {}: {}", folder.string(), cause));
}

void create_site_folder(const fs::path& folder) {
    if (::access(folder.c_str(), W_OK) != 0) refuse(folder, "it cannot be written");
    // Another process may be making the same site just now.
    if (!fs::is_empty(folder) && !fs::exists(folder / database_name))
        refuse(folder, "it holds other files, and no site");
    // It may be someone else's empty folder, in which case the database's own mode must do.
    std::error_code not_ours;
    fs::permissions(folder, fs::perms::owner_all, not_ours);
    const store::Descriptor database(
        ::open((folder / database_name).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
    if (!database) refuse(folder, std::generic_category().message(errno));
}

/// Another process has the site open, though its format is an older one.
struct InOlderUse : std::exception {};

// A process of an older release could save nothing more once the site had been migrated under it. The lock is
// left off after a failure, so that of several new processes that start together, one succeeds.
void require_alone(const store::Descriptor& in_use) {
    if (::flock(in_use.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) throw InOlderUse();
    ::flock(in_use.get(), LOCK_SH);
}

store::Store open_database(const fs::path& folder, const store::Descriptor& in_use) {
    constexpr int most_tries = 100;
    for (int tries = 0; tries < most_tries; ++tries) {
        try {
            ::flock(in_use.get(), LOCK_SH);
            return store::Store(folder / database_name, store::Reserve(folder / "reserve"),
                                [&in_use] { require_alone(in_use); });
        } catch (const InOlderUse&) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
    }
    refuse(folder, "an older release is using it; stop its server and any 'nosapl apl' first");
}

store::Store open_store(const fs::path& folder, const store::Descriptor& in_use) {
    try {
        const fs::path database = folder / database_name;
        if (!fs::exists(database)) create_site_folder(folder);
        struct stat status{};
        if (::stat(database.c_str(), &status) == 0 && status.st_uid != ::geteuid())
            refuse(folder, fmt::format("it belongs to another user (uid {})", status.st_uid));
        return open_database(folder, in_use);
    } catch (const fs::filesystem_error& error) {
        refuse(folder, error.code().message());
    } catch (const store::Failure& failure) {
        refuse(folder, failure.what());
    }
}

permfiles::Quota quota_from(const accounts::Limits& limits) {
    return {limits.indirect_files,
            limits.indirect_total,
            limits.indirect_size,
            limits.direct_size,
            limits.permits(accounts::Permission::create_indirect),
            limits.permits(accounts::Permission::create_direct),
            limits.total_for_direct_files(),
            {limits.reclaim_days, limits.reclaim_size}};
}

}  // namespace

fs::path default_site_folder() {
    const auto variable = [](const char* name) {
        const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
        return fs::path(value == nullptr ? "" : value);
    };
    const fs::path data = variable("XDG_DATA_HOME");
    return (data.empty() ? variable("HOME") / ".local/share" : data) / "nosapl";
}

store::Descriptor lock_site_folder(const fs::path& folder, bool alone) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) refuse(folder, error.message());
    store::Descriptor lock(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!lock) refuse(folder, std::generic_category().message(errno));
    if (::flock(lock.get(), (alone ? LOCK_EX : LOCK_SH) | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        refuse(folder,
               alone ? "it is in use; stop the server and any 'nosapl apl' first" : "it is being restored");
    return lock;
}

Site::Site(const fs::path& folder, Settings settings, const Clock& clock)
    : folder_(folder), settings_(std::move(settings)), clock_(clock),
      in_use_(lock_site_folder(folder, false)), store_(open_store(folder, in_use_)), accounts_(store_),
      disk_{store_, folder / "attachments.lock", [&clock] { return clock.time(); }}, batch_queue_(disk_) {
    add_guest();
}

// Only once: an operator may remove GUEST for good.
void Site::add_guest() {
    constexpr std::string_view done = "founded";
    if (!store_.read().setting(done).empty()) return;
    try {
        accounts_.add({.name = std::string(guest), .password = std::string(guest)}, clock_.time());
    } catch (const accounts::Problem&) {
        if (!accounts_.find(std::string(guest))) throw;
    }
    store::Transaction transaction = store_.write();
    transaction.set_setting(done, std::to_string(clock_.time()));
    transaction.commit();
}

permfiles::Catalog Site::catalog_for(const std::string& user) {
    return {disk_, user, [this](const std::string& owner) {
                const std::optional<accounts::User> found = accounts_.find(owner);
                // The site's limits for its users must not keep the public libraries out.
                if (found && found->is_library) return quota_from({.reclaim_days = 0});
                return quota_from(found ? found->limits : accounts::Limits());
            }};
}

void Site::tidy(const std::function<bool()>& go_on) {
    accounts::forget_expired_users(store_, clock_.time());
    permfiles::tidy(disk_, go_on);
}

accounts::User Site::user(const std::string& name) {
    std::optional<accounts::User> found = accounts_.find(accounts::user_number(name));
    if (!found) throw accounts::Problem("there is no user " + accounts::user_number(name));
    return std::move(*found);
}

}  // namespace nos
