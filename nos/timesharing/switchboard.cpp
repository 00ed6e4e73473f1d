// Searches of the list of ports, and the choice of a job to recover or to expire.
#include "nos/timesharing/switchboard.hpp"

#include <algorithm>

namespace nos {

Switchboard::Listing::Listing(Switchboard& switchboard) : switchboard_(switchboard) {
    const std::lock_guard lock(switchboard.mutex_);
    place_ = switchboard.ports_.insert(switchboard.ports_.end(), std::make_shared<Port>());
    if (switchboard.shutting_down_) port()->end(JobEnded::Cause::shutdown);
}

Switchboard::Listing::~Listing() {
    // A link that came too late to be used must not be left with no one to answer it.
    if (const std::optional<Link> late = port()->take_link(true)) late->wire->release();
    const std::lock_guard lock(switchboard_.mutex_);
    switchboard_.ports_.erase(place_);
}

int Switchboard::number(Port& port) {
    constexpr int largest = 999999;
    const std::lock_guard lock(mutex_);
    const auto in_use = [this](int terminal) {
        return std::ranges::any_of(ports_,
                                   [terminal](const auto& other) { return other->terminal() == terminal; });
    };
    last_number_ = last_number_ % largest + 1;
    while (in_use(last_number_)) last_number_ = last_number_ % largest + 1;
    port.update([this](JobStatus& status) { status.terminal = last_number_; });
    return last_number_;
}

std::vector<JobStatus> Switchboard::statuses() const {
    const std::lock_guard lock(mutex_);
    std::vector<JobStatus> all;
    all.reserve(ports_.size());
    for (const auto& port : ports_) all.push_back(port->status());
    return all;
}

Switchboard::Ports Switchboard::ports(const std::function<bool(const JobStatus&)>& wanted) const {
    const std::lock_guard lock(mutex_);
    Ports found;
    for (const auto& port : ports_)
        if (wanted(port->status())) found.push_back(port);
    return found;
}

std::size_t Switchboard::for_each(const std::function<bool(const JobStatus&)>& wanted,
                                  const std::function<void(Port&)>& action) {
    const std::lock_guard lock(mutex_);
    std::size_t count = 0;
    for (const auto& port : ports_) {
        if (!wanted(port->status())) continue;
        action(*port);
        ++count;
    }
    return count;
}

bool Switchboard::send(std::int64_t terminal, const std::string& notice) {
    const auto there = [terminal](const JobStatus& job) {
        return job.terminal == terminal && terminal > 0 &&
               (job.state == JobState::input || job.state == JobState::executing);
    };
    return for_each(there, [&](Port& port) { port.post(notice); }) > 0;
}

bool Switchboard::has_at_least(std::size_t count, const std::function<bool(const JobStatus&)>& wanted) const {
    const std::lock_guard lock(mutex_);
    const auto accepted = [&wanted](const std::shared_ptr<Port>& port) { return wanted(port->status()); };
    return ports_.size() >= count && std::cmp_greater_equal(std::ranges::count_if(ports_, accepted), count);
}

void Switchboard::shut_down() {
    const std::lock_guard lock(mutex_);
    shutting_down_ = true;
    for (const auto& port : ports_) port->end(JobEnded::Cause::shutdown);
}

Switchboard::Ports Switchboard::recoverable(const std::string& user) const {
    std::vector<std::pair<std::uint64_t, std::shared_ptr<Port>>> found;
    for (const auto& port : ports_)
        if (const JobStatus job = port->status(); job.user == user && job.recoverable && !port->ending())
            found.emplace_back(job.state == JobState::held ? job.held_in_turn : 0, port);
    std::ranges::sort(found, std::greater());
    Ports ports;
    for (auto& [turn, port] : found) ports.push_back(std::move(port));
    return ports;
}

void Switchboard::hold(Port& port, std::size_t most) {
    const std::lock_guard lock(mutex_);
    if (port.link_waiting()) return;
    port.update([this](JobStatus& job) {
        if (job.state != JobState::held) job.held_in_turn = ++holds_;
        job.state = JobState::held;
    });
    std::size_t count = 0;
    for (const auto& other : recoverable(port.status().user))
        if (const JobStatus job = other->status();
            job.state == JobState::held && !job.held_by_restart && ++count > most)
            other->end(JobEnded::Cause::expired);
}

std::vector<int> Switchboard::held_terminals(const std::string& user) const {
    const std::lock_guard lock(mutex_);
    std::vector<int> terminals;
    for (const auto& port : recoverable(user))
        if (port->status().state == JobState::held) terminals.push_back(port->terminal());
    return terminals;
}

bool Switchboard::recover(const std::string& user, std::optional<std::int64_t> terminal, Link& link) {
    const std::lock_guard lock(mutex_);
    const Ports ports = recoverable(user);
    // A class may share a user number, so a connected job is taken unasked only if it is the only one.
    const auto chosen = std::ranges::find_if(ports, [&](const auto& port) {
        return terminal ? port->terminal() == terminal
                        : port->status().state == JobState::held || ports.size() == 1;
    });
    return chosen != ports.end() && (*chosen)->hand_over(link);
}

bool Switchboard::resume(const std::string& token_digest, Link& link) {
    const std::lock_guard lock(mutex_);
    const auto chosen = std::ranges::find_if(ports_, [&](const auto& port) {
        const JobStatus job = port->status();
        return job.recoverable && job.token_digest == token_digest;
    });
    return chosen != ports_.end() && (*chosen)->hand_over(link);
}

}  // namespace nos
