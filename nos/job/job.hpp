// A job is one user's session, or one batch run: its local files, its limits, its dayfile (NOS's log of a
// job's commands and messages), and the commands that are run with them. A job knows nothing of sockets or
// threads; whoever owns it gives it a terminal and calls `execute`.
#pragma once

#include <deque>

#include "nos/job/allowance.hpp"
#include "nos/job/keeper.hpp"
#include "nos/job/local_files.hpp"
#include "nos/job/surroundings.hpp"
#include "nos/job/terminal.hpp"
#include "nos/site/site.hpp"

namespace nos {

enum class Origin : std::uint8_t {
    timesharing,
    batch,
    /// Run by the site's owner from the host, with no time or SRU limit.
    local,
};

/// NOS's modes of taking commands, which differ in their prompt and messages.
enum class Subsystem : std::uint8_t { null, batch, access };

class Job {
public:
    Job(const Surroundings& surroundings, const accounts::User& user, Terminal& terminal,
        interp::Attention& attention, Origin origin);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job();

    [[nodiscard]] Site& site() const { return site_; }
    [[nodiscard]] OtherJobs& others() const { return others_; }
    [[nodiscard]] const accounts::User& user() const { return user_; }
    [[nodiscard]] Terminal& terminal() const { return terminal_; }
    [[nodiscard]] interp::Attention& attention() const { return attention_; }
    [[nodiscard]] Origin origin() const { return origin_; }
    [[nodiscard]] permfiles::Catalog& catalog() { return catalog_; }
    [[nodiscard]] permfiles::LocalSpace& local_space() { return local_space_; }
    [[nodiscard]] LocalFiles& files() { return files_; }

    /// Runs one control card. Only `JobEnded` escapes.
    Reply execute(const std::string& card);
    /// Runs a step, such as APL, for the handler of the command that starts it.
    Reply run_step(std::unique_ptr<JobStep> step);
    /// The name of the latest command; empty before the first.
    [[nodiscard]] const std::string& last_command() const { return last_command_; }
    [[nodiscard]] bool in_command() const { return in_command_; }
    /// Null unless one is running.
    [[nodiscard]] JobStep* step() const { return step_.get(); }
    /// For long commands: attends to the terminal and the limits when that is due, and throws `StepEnded` if
    /// the user has interrupted.
    void poll();
    /// Waits until `done` holds; false if the time runs out first. An interrupt ends the wait as APL's
    /// INTERRUPT.
    bool wait_for(Seconds most, const std::function<bool()>& done);

    /// Passes work that is being discarded to `keeper`, if it wants it.
    void keep_copy(permfiles::Original original, permfiles::Contents contents);

    /// Adds a line to the dayfile.
    void log(std::string_view line);
    [[nodiscard]] const std::deque<std::string>& dayfile() const { return dayfile_; }

    // metering.cpp
    /// Begins a log-in's allowances, and counts this thread's time from now on.
    void start_metering();
    /// The total so far. Only on the job's own thread, since it reads that thread's processor time.
    accounts::Usage usage();
    /// What has been used since the last call.
    accounts::Usage take_unbilled();
    /// Leaves the time since usage was last measured out of the connect time.
    void skip_connect_time() { metered_at_ = site_.clock().elapsed(); }
    [[nodiscard]] Allowance& time_allowance() { return time_; }
    [[nodiscard]] Allowance& sru_allowance() { return srus_; }
    /// SETJSL: the SRUs that one command may use.
    void set_step_srus(double srus) { step_srus_ = srus; }
    /// The LOG OFF and SRU lines that end a session (section 1).
    std::vector<std::string> log_off_lines();

    // checkpoint.cpp
    [[nodiscard]] JobImage checkpoint();
    /// Takes up the files of a checkpoint; `resume` must follow, on the job's own thread.
    void restore(std::string_view state, PartSource parts);
    /// Calls `wait_for_user`, and then goes on with the step that was running, if one was.
    Reply resume(const std::function<void()>& wait_for_user);

    Subsystem subsystem = Subsystem::null;
    /// 0 unless the job is at a terminal.
    int terminal_number = 0;
    /// The digest of the token with which a browser may resume the job; empty if none may.
    std::string token_digest;
    /// Where its unsaved work goes when that is discarded; null if it is not kept.
    Keeper* keeper = nullptr;

private:
    /// Runs `work` as a command, and logs its reply. Any exception but `JobEnded` becomes an error reply.
    template <class Work>
    Reply guarded(Work work);
    /// Lets the step, if there is one, keep what would be lost with it.
    void abandon_step(permfiles::Loss loss);
    void supervise();
    void enforce_limits();
    void ask_for_more(Allowance& allowance, double accounts::Usage::* resource, char letter,
                      const std::string& name);

    Site& site_;
    const Repertoire& commands_;
    OtherJobs& others_;
    accounts::User user_;
    Terminal& terminal_;
    interp::Attention& attention_;
    Origin origin_;
    permfiles::Catalog catalog_;
    permfiles::LocalSpace local_space_;
    LocalFiles files_;
    std::deque<std::string> dayfile_;
    std::string last_command_;
    bool in_command_ = false;
    std::unique_ptr<JobStep> step_;

    accounts::Usage usage_{.srus = accounts::srus_to_start};
    accounts::Usage billed_;
    Seconds metered_at_{};
    double thread_seconds_ = 0;
    std::int64_t prus_metered_ = 0;
    Allowance time_;
    Allowance srus_;
    Allowance step_allowance_;
    double step_srus_ = Allowance::unlimited;
};

/// Logs a failure of the database, and returns the message that NOS gave for a full or faulty disk.
std::string device_message(const store::Failure& failure);

}  // namespace nos
