// The server's side of the operator's requests.
#include "nos/host/net/operator_requests.hpp"

#include <spdlog/spdlog.h>

#include <nlohmann/json.hpp>

namespace nos {
namespace {

nlohmann::json who(System& system) {
    constexpr std::array states{"logging in", "input", "executing", "held"};
    nlohmann::json jobs = nlohmann::json::array();
    const std::vector<JobStatus> statuses = system.switchboard().statuses();
    for (const JobStatus& job : statuses) {
        jobs.push_back({{"job", job.terminal > 0 ? std::to_string(job.terminal) : job.batch_name},
                        {"user", job.user},
                        {"state", states.at(static_cast<std::size_t>(job.state))},
                        {"command", job.command},
                        {"cpu_seconds", job.usage.processor_seconds},
                        {"from", job.terminal > 0 ? job.peer : "batch"}});
    }
    for (const QueuedJob& job : system.site().batch_queue().jobs())
        if (std::ranges::find(statuses, job.name, &JobStatus::batch_name) == statuses.end())
            jobs.push_back({{"job", job.name},
                            {"user", job.user},
                            {"state", "queued"},
                            {"command", ""},
                            {"cpu_seconds", 0},
                            {"from", "batch"}});
    return jobs;
}

std::size_t drop(Service& service, const std::string& target) {
    const std::size_t dropped = service.drop(target);
    spdlog::info("the operator dropped {} job(s)", dropped);
    return dropped;
}

std::size_t broadcast(System& system, const std::string& message) {
    const auto at_terminal = [](const JobStatus& job) {
        return job.terminal > 0 && job.state != JobState::held;
    };
    return system.switchboard().for_each(at_terminal,
                                         [&message](Port& port) { port.post("*OPERATOR* " + message); });
}

nlohmann::json carry_out(Service& service, const std::string& request) {
    const std::string word = request.substr(0, request.find(' '));
    const std::string argument = request.substr(std::min(word.size() + 1, request.size()));
    nlohmann::json reply;
    if (word == "who") reply = who(service.system());
    if (word == "drop") reply = drop(service, characters::capitals(argument));
    if (word == "drop-user") service.drop(argument, true);
    if (word == "broadcast") reply = broadcast(service.system(), argument);
    if (word == "batch") service.run_batch_jobs();
    return reply;
}

}  // namespace

std::string answer_operator(Service& service, const std::string& request) {
    try {
        return carry_out(service, request).dump();
    } catch (const std::exception& error) {
        spdlog::error("the operator's request failed: {}", error.what());
        return nlohmann::json{{"error", error.what()}}.dump();
    }
}

}  // namespace nos
