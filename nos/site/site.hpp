// A site is one installation, like one CYBER: a folder with a database of users, files and batch jobs, and
// the settings and clock by which it is run. It runs nothing itself; that is for `System`, in
// nos/timesharing.
#pragma once

#include "accounts/classes.hpp"
#include "nos/site/batch_queue.hpp"
#include "nos/site/settings.hpp"
#include "permfiles/catalog.hpp"

namespace nos {

constexpr std::string_view database_name = "site.db";
constexpr std::string_view guest = "GUEST";

/// A site's folder or database cannot be used. The message is for its operator.
class SiteError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// $XDG_DATA_HOME/nosapl, or its usual place under the home folder.
std::filesystem::path default_site_folder();

/// Every process that uses a site shares this lock on its folder, and a restore needs it alone.
/// Throws `SiteError` if it cannot be had at once.
store::Descriptor lock_site_folder(const std::filesystem::path& folder, bool alone);

class Site {
public:
    /// A folder that is missing or empty becomes a new site, as yet without its public libraries. Throws
    /// `SiteError`.
    Site(const std::filesystem::path& folder, Settings settings, const Clock& clock);

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const Clock& clock() const { return clock_; }
    [[nodiscard]] store::Store& store() { return store_; }
    [[nodiscard]] accounts::Accounts& accounts() { return accounts_; }
    [[nodiscard]] accounts::Classes classes() { return accounts::Classes(store_); }
    [[nodiscard]] BatchQueue& batch_queue() { return batch_queue_; }
    [[nodiscard]] permfiles::Catalog catalog_for(const std::string& user);
    /// Deletes what has been kept for long enough, and gives the space back, for as long as `go_on` holds.
    void tidy(const std::function<bool()>& go_on = [] { return true; });
    /// Throws `accounts::Problem` if there is none.
    [[nodiscard]] accounts::User user(const std::string& name);

private:
    void add_guest();

    std::filesystem::path folder_;
    Settings settings_;
    const Clock& clock_;
    store::Descriptor in_use_;
    store::Store store_;
    accounts::Accounts accounts_;
    permfiles::Disk disk_;
    BatchQueue batch_queue_;
};

}  // namespace nos
