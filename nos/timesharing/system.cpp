// What a job is given of the system, and can see of the other jobs.
#include "nos/timesharing/system.hpp"

#include "nos/commands/commands.hpp"
#include "nos/timesharing/sharing.hpp"

namespace nos {

Surroundings System::surroundings() { return {site_, nos_commands(), *this}; }

bool System::has_all_its_jobs(const std::string& user) const {
    return switchboard_.has_at_least(site_.settings().jobs_per_user, [&user](const JobStatus& job) {
        return job.user == user && job.state != JobState::held;
    });
}

std::vector<OtherJobs::LoggedIn> System::logged_in() const {
    std::vector<LoggedIn> found;
    for (const JobStatus& job : switchboard_.statuses())
        if (job.terminal != 0 && job.state != JobState::logging_in && job.state != JobState::held)
            found.push_back({job.user, job.terminal});
    return found;
}

std::unique_ptr<interp::Sharing> System::sharing_for(Job& job) {
    return std::make_unique<JobSharing>(job, exchange_);
}

}  // namespace nos
