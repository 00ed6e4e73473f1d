// NOS running on a site, within one process. It has what the jobs there share, the list of jobs and the
// shared variables, and gives each job its `Surroundings`.
#pragma once

#include "nos/job/surroundings.hpp"
#include "nos/site/site.hpp"
#include "nos/timesharing/exchange.hpp"
#include "nos/timesharing/switchboard.hpp"

namespace nos {

class System final : private OtherJobs {
public:
    using LabsMaker = std::unique_ptr<interp::Labs> (*)(Job&);

    /// nos/classroom has what makes the labs.
    explicit System(Site& site, LabsMaker make_labs = nullptr) : site_(site), make_labs_(make_labs) {}

    [[nodiscard]] Site& site() const { return site_; }
    [[nodiscard]] Switchboard& switchboard() { return switchboard_; }
    /// For a new `Job`.
    [[nodiscard]] Surroundings surroundings();

    /// Whether the user has reached `Settings::jobs_per_user`. Jobs that are held for RECOVER do not count:
    /// they have a bound of their own, and must not keep their user from coming back for them.
    [[nodiscard]] bool has_all_its_jobs(const std::string& user) const;

private:
    [[nodiscard]] std::vector<LoggedIn> logged_in() const override;
    bool send(std::int64_t terminal, const std::string& notice) override {
        return switchboard_.send(terminal, notice);
    }
    [[nodiscard]] std::unique_ptr<interp::Sharing> sharing_for(Job& job) override;
    [[nodiscard]] std::unique_ptr<interp::Labs> labs_for(Job& job) override {
        return make_labs_ != nullptr ? make_labs_(job) : nullptr;
    }

    Site& site_;
    LabsMaker make_labs_;
    Switchboard switchboard_;
    Exchange exchange_;
};

}  // namespace nos
