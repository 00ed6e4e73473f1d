// One terminal's dialogue with NOS: log-in, RECOVER, commands and log-off.
#pragma once

#include "nos/timesharing/line_terminal.hpp"

namespace nos {

class Timesharing {
public:
    /// For a new connection.
    Timesharing(System& system, Scheduler& scheduler, Recorder& recorder, const std::shared_ptr<Wire>& wire);
    /// For a job that an earlier server left. Its files are attached again at once.
    Timesharing(System& system, Scheduler& scheduler, Recorder& recorder, const Checkpoint& checkpoint);

    /// On a thread of its own, until the terminal and its job have both gone.
    void run();

private:
    void converse();
    Reply::Next new_job(const accounts::User& user);
    /// The first command, or nothing if an old job has been given the terminal instead.
    std::optional<std::string> recover_or_command();
    bool recover(const std::string& card);
    /// True if the page came with the token of a job, which has been given the terminal.
    bool resume();
    /// Offers the terminal to another job. If `take` says that none has taken it, it stays with this one.
    bool pass_link(const std::function<bool(Link&)>& take);
    Reply::Next run_commands(Reply reply);
    void show(const Reply& reply);
    std::string read_card(Question question);
    void log_off();

    System& system_;
    Site& site_;
    Recorder& recorder_;
    Switchboard::Listing listing_;
    Port& port_;
    LineTerminal terminal_;
    std::optional<Job> job_;
};

}  // namespace nos
