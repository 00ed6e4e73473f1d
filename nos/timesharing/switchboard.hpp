// The list of all running jobs, each by its `Port`. Through it terminals are numbered, messages are sent, the
// operator reaches jobs, and RECOVER finds one that is held (waiting for a terminal).
#pragma once

#include <list>

#include "nos/timesharing/port.hpp"

namespace nos {

class Switchboard {
public:
    /// Makes a job's port, and keeps it on the switchboard for as long as this lives.
    class Listing {
    public:
        explicit Listing(Switchboard& switchboard);
        Listing(const Listing&) = delete;
        Listing& operator=(const Listing&) = delete;
        ~Listing();

        [[nodiscard]] const std::shared_ptr<Port>& port() const { return *place_; }

    private:
        Switchboard& switchboard_;
        std::list<std::shared_ptr<Port>>::iterator place_;
    };

    /// Gives a port a terminal number that is not in use, and was not lately.
    int number(Port& port);
    [[nodiscard]] std::vector<JobStatus> statuses() const;
    /// The ports whose status `wanted` accepts. Each may have gone on to another user by the time it is used.
    [[nodiscard]] std::vector<std::shared_ptr<Port>> ports(
        const std::function<bool(const JobStatus&)>& wanted) const;
    /// False if no one is at that terminal.
    bool send(std::int64_t terminal, const std::string& notice);
    /// Calls `action` for each port whose status `wanted` accepts, and returns how many there were.
    std::size_t for_each(const std::function<bool(const JobStatus&)>& wanted,
                         const std::function<void(Port&)>& action);
    /// Whether `wanted` accepts the status of at least so many ports.
    [[nodiscard]] bool has_at_least(std::size_t count,
                                    const std::function<bool(const JobStatus&)>& wanted) const;
    /// Ends every job, and any that starts later.
    void shut_down();

    /// Marks a job as held, unless it has been given a link. The user's oldest held jobs beyond `most`
    /// expire.
    void hold(Port& port, std::size_t most);
    /// The terminal numbers of the user's held jobs, the latest first.
    [[nodiscard]] std::vector<int> held_terminals(const std::string& user) const;
    /// RECOVER: gives the link to the user's job at that terminal, whether it is held or not. With no
    /// number, it is the latest held job, or else the user's one other job.
    bool recover(const std::string& user, std::optional<std::int64_t> terminal, Link& link);
    /// Gives the link to the job whose token has this digest.
    bool resume(const std::string& token_digest, Link& link);

private:
    using Ports = std::vector<std::shared_ptr<Port>>;
    /// The user's jobs that RECOVER could take: held ones first, from the latest. Needs `mutex_` locked.
    [[nodiscard]] Ports recoverable(const std::string& user) const;

    mutable std::mutex mutex_;
    std::list<std::shared_ptr<Port>> ports_;
    int last_number_ = 0;
    std::uint64_t holds_ = 0;
    bool shutting_down_ = false;
};

}  // namespace nos
