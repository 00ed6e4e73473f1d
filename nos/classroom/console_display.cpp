// Samples the scheduler.
#include "nos/classroom/console_display.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace nos::classroom {

void ConsoleDisplay::sample() {
    for (auto& [port, track] : tracks_) {
        const std::uint64_t lines = port->observation().lines();
        const bool served = std::exchange(track.lines, lines) != lines;
        switch (scheduler_.turn_of(*port)) {
        case Scheduler::Turn::running: track.turns += 'X'; break;
        case Scheduler::Turn::waiting: track.turns += 'W'; break;
        default: track.turns += served ? 'I' : port->status().state == JobState::held ? ' ' : '.';
        }
    }
}

std::vector<ConsoleDisplay::Row> ConsoleDisplay::take_rows() {
    std::set<std::string> users{class_.teacher};
    for (const accounts::User& student : system_.site().classes().students(class_))
        users.insert(student.name);

    std::vector<Row> rows;
    std::map<std::shared_ptr<Port>, Track> current;
    for (const auto& port :
         system_.switchboard().ports([&users](const JobStatus& job) { return users.contains(job.user); })) {
        const JobStatus job = port->status();
        const auto known = tracks_.find(port);
        Track track = known != tracks_.end() ? std::move(known->second) : Track{port->observation().lines()};
        rows.push_back({job.terminal != 0 ? fmt::format("T{:04}", job.terminal) : "BATCH", job.command,
                        job.usage.processor_seconds, std::exchange(track.turns, {})});
        current.emplace(port, std::move(track));
    }
    tracks_ = std::move(current);
    std::ranges::sort(rows, {}, &Row::job);
    return rows;
}

}  // namespace nos::classroom
