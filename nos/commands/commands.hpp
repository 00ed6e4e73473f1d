// The NOS commands. Each is a row of the table in commands.cpp and a handler, listed here by its file.
#pragma once

#include "nos/job/control_card.hpp"
#include "nos/job/job.hpp"

namespace nos {

struct Command {
    std::string_view name;
    /// What HELP shows. Both are empty in a row that is only another name for a command.
    std::string_view usage{};
    std::string_view help{};
    Repertoire::Handler run;
};

const Repertoire& nos_commands();

namespace command {

// permanent_files.cpp
Reply get(Job& job, const ControlCard& card);
Reply old(Job& job, const ControlCard& card);
Reply save(Job& job, const ControlCard& card);
Reply replace(Job& job, const ControlCard& card);
Reply append(Job& job, const ControlCard& card);
Reply define(Job& job, const ControlCard& card);
Reply attach(Job& job, const ControlCard& card);
Reply purge(Job& job, const ControlCard& card);
Reply change(Job& job, const ControlCard& card);
Reply permit(Job& job, const ControlCard& card);
Reply fix_workspaces(Job& job, const ControlCard& card);
Reply fix_files(Job& job, const ControlCard& card);

// catlist.cpp
Reply catlist(Job& job, const ControlCard& card);

// reclaim.cpp
Reply reclaim(Job& job, const ControlCard& card);

// local_files.cpp
Reply return_files(Job& job, const ControlCard& card);
Reply rewind(Job& job, const ControlCard& card);
Reply copy(Job& job, const ControlCard& card);
Reply new_file(Job& job, const ControlCard& card);
Reply list(Job& job, const ControlCard& card);
Reply text(Job& job, const ControlCard& card);
Reply pack(Job& job, const ControlCard& card);
Reply dayfile(Job& job, const ControlCard& card);
Reply submit(Job& job, const ControlCard& card);
/// Makes a file the primary one, and drops the job's other local files unless the card says ND (no drop).
void make_primary(Job& job, const ControlCard& card, const std::string& name, permfiles::Contents contents);

// job_control.cpp
Reply apl(Job& job, const ControlCard& card);
Reply password(Job& job, const ControlCard& card);
Reply limits(Job& job, const ControlCard& card);
Reply enquire(Job& job, const ControlCard& card);
Reply set_time_limit(Job& job, const ControlCard& card);
Reply set_job_srus(Job& job, const ControlCard& card);
Reply set_step_srus(Job& job, const ControlCard& card);
Reply term(Job& job, const ControlCard& card);
Reply dial(Job& job, const ControlCard& card);
Reply user(Job& job, const ControlCard& card);

}  // namespace command
}  // namespace nos
