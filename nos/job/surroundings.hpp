// All that a job needs from outside itself. The commands and the other jobs belong to higher layers, so it
// knows them only by these interfaces.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "nos/job/step.hpp"

namespace nos {

class ControlCard;
class Job;
class Site;

/// The commands that a job can be given. nos/commands has NOS's.
class Repertoire {
public:
    using Handler = Reply (*)(Job&, const ControlCard&);

    virtual ~Repertoire() = default;

    /// Null if there is no command of that name.
    [[nodiscard]] virtual Handler find(std::string_view name) const = 0;
    /// Those that HELP lists, in order.
    [[nodiscard]] virtual std::vector<std::string_view> names() const = 0;
    /// The step that was running when a checkpoint was taken.
    [[nodiscard]] virtual std::unique_ptr<JobStep> decode_step(Job& job, CheckpointReader& in) const = 0;
};

/// The rest of the system, as far as one job can see or reach it. nos/timesharing provides it.
class OtherJobs {
public:
    struct LoggedIn {
        std::string user;
        int terminal;
    };

    virtual ~OtherJobs() = default;

    /// The terminals at which someone is logged in, this job's among them.
    [[nodiscard]] virtual std::vector<LoggedIn> logged_in() const = 0;
    /// Has a line printed at a terminal. False if no one is there.
    virtual bool send(std::int64_t terminal, const std::string& notice) = 0;
    /// A means for this job to share APL variables with the others.
    [[nodiscard]] virtual std::unique_ptr<interp::Sharing> sharing_for(Job& job) = 0;
    /// The labs of this job's user; null if the system has none.
    [[nodiscard]] virtual std::unique_ptr<interp::Labs> labs_for(Job& job) = 0;
};

struct Surroundings {
    Site& site;
    const Repertoire& commands;
    OtherJobs& others;
};

}  // namespace nos
