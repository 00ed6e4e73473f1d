// One CYBER: a folder with a database in it, and what every job on it shares.
#pragma once

#include "accounts/accounts.hpp"
#include "nos/site/batch_queue.hpp"
#include "nos/site/settings.hpp"
#include "nos/timesharing/exchange.hpp"
#include "nos/timesharing/switchboard.hpp"
#include "permfiles/catalog.hpp"

namespace nos {

constexpr std::string_view database_name = "site.db";
constexpr std::string_view guest = "GUEST";

/// $XDG_DATA_HOME/nosapl, or its usual place under the home folder.
std::filesystem::path default_site_folder();

/// Every process that uses a site shares this lock on its folder, and a restore needs it alone.
/// Throws `accounts::Problem` if it cannot be had at once.
store::Descriptor lock_site_folder(const std::filesystem::path& folder, bool alone);

class Site {
public:
    /// A folder that is missing or empty becomes a new site. Throws `accounts::Problem`.
    Site(const std::filesystem::path& folder, Settings settings, const Clock& clock);

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const Clock& clock() const { return clock_; }
    [[nodiscard]] store::Store& store() { return store_; }
    [[nodiscard]] accounts::Accounts& accounts() { return accounts_; }
    [[nodiscard]] BatchQueue& batch_queue() { return batch_queue_; }
    /// The jobs of this process.
    [[nodiscard]] Switchboard& switchboard() { return switchboard_; }

    [[nodiscard]] Exchange& exchange() { return exchange_; }
    /// Held jobs have a bound of their own, and must not keep their user from coming back for them.
    [[nodiscard]] bool has_all_its_jobs(const std::string& user) const;
    [[nodiscard]] permfiles::Catalog catalog_for(const std::string& user);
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
    Switchboard switchboard_;
    Exchange exchange_;
};

}  // namespace nos
