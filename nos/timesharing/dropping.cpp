// How the operator ends jobs. A job can submit another as it goes, so a drop has three steps: no more of the
// batch jobs concerned may start, those that run are ended and waited for, and only then is the queue
// cleared.
#include <algorithm>

#include "nos/timesharing/service.hpp"

namespace nos {
namespace {

// The submitter counts, or two user numbers could keep a deck going between them.
bool is_named(const QueuedJob& job, const std::string& target) {
    return job.name == target || job.user == target || job.submitter == target;
}

bool is_named(const JobStatus& job, const std::string& target, bool is_user) {
    return job.user == target || job.batch_name == target ||
           (!is_user && job.terminal > 0 && std::to_string(job.terminal) == target);
}

}  // namespace

/// Keeps the target's batch jobs from starting for as long as this lives.
class Service::Bar {
public:
    Bar(Service& service, const std::string& target) : service_(service) {
        const std::lock_guard lock(service_.batch_mutex_);
        place_ = service_.batch_barred_.insert(target);
    }
    Bar(const Bar&) = delete;
    Bar& operator=(const Bar&) = delete;
    ~Bar() {
        const std::lock_guard lock(service_.batch_mutex_);
        service_.batch_barred_.erase(place_);
    }

private:
    Service& service_;
    std::multiset<std::string>::iterator place_;
};

bool Service::is_barred(const QueuedJob& queued) const {
    return std::ranges::any_of(batch_barred_,
                               [&queued](const std::string& target) { return is_named(queued, target); });
}

// It looks more than once, since a batch job that has just been started has no port yet.
std::size_t Service::end_running(const std::string& target, bool is_user) {
    constexpr std::chrono::milliseconds between_looks(5);
    std::set<std::shared_ptr<Port>> ended;
    for (;; std::this_thread::sleep_for(between_looks)) {
        std::set<std::string> batch_names;
        {
            const std::lock_guard lock(batch_mutex_);
            for (const auto& [id, job] : batch_running_)
                if (is_named(job, target)) batch_names.insert(job.name);
        }
        const auto ports = system_.switchboard().ports([&](const JobStatus& job) {
            return is_named(job, target, is_user) || batch_names.contains(job.batch_name);
        });
        if (stopping_ || (ports.empty() && batch_names.empty())) return ended.size();
        for (const std::shared_ptr<Port>& port : ports)
            if (ended.insert(port).second) port->end(JobEnded::Cause::operator_drop);
    }
}

std::size_t Service::drop(const std::string& target, bool is_user) {
    if (target.empty()) return 0;
    std::size_t dropped = 0;
    {
        const Bar bar(*this, target);
        dropped = end_running(target, is_user);
        for (const QueuedJob& job : site_.batch_queue().jobs()) {
            if (!is_named(job, target)) continue;
            site_.batch_queue().remove(job.id);
            ++dropped;
        }
    }
    run_batch_jobs();
    return dropped;
}

}  // namespace nos
