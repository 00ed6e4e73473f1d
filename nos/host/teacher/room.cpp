// The routes of the live class: its views, and what a teacher can do to a student's jobs.
#include <spdlog/spdlog.h>

#include <cmath>
#include <set>

#include "nos/classroom/console_display.hpp"
#include "nos/classroom/live_class.hpp"
#include "nos/classroom/watching.hpp"
#include "nos/host/teacher/request.hpp"

namespace nos::teacher::route {
namespace {

constexpr Seconds between_looks(0.4);

json row_of(const classroom::Glance& glance) {
    json row = described(glance.student);
    row.update({{"state", glance.state},
                {"present", glance.present},
                {"idle", glance.idle ? json(std::lround(glance.idle->count())) : json()},
                {"workspace", glance.workspace},
                {"dialect", glance.dialect},
                {"lesson", glance.lesson},
                {"finished", glance.lessons_finished},
                {"error", glance.last_error},
                {"errorAge", glance.last_error.empty() ? 0 : std::lround(glance.error_age.count())},
                {"stuck", glance.stuck}});
    return row;
}

/// Acts on each terminal at which one of the users is logged in, and answers how many there were.
json at_terminals(Request& request, const std::set<std::string>& users,
                  const std::function<void(Port&)>& action) {
    const auto there = [&users](const JobStatus& job) {
        return job.terminal != 0 && job.state != JobState::held && users.contains(job.user);
    };
    return {{"jobs", request.service.system().switchboard().for_each(there, action)}};
}

json send_to(Request& request, const std::set<std::string>& users) {
    constexpr std::size_t longest = 1000;
    const std::string text = request.text("text");
    if (text.empty() || text.size() > longest) throw accounts::Problem("a message is 1 to 1000 bytes");
    return at_terminals(request, users, [&text](Port& port) { port.post("*TEACHER* " + text); });
}

}  // namespace

json live(Request& request) {
    request.follow(between_looks, [&request] {
        json rows = json::array();
        for (const classroom::Glance& glance : classroom::live_class(request.service.system(), request.of))
            rows.push_back(row_of(glance));
        return json{{"students", rows}};
    });
}

json console(Request& request) {
    constexpr int samples_to_a_view = 10;
    Scheduler& scheduler = request.service.scheduler();
    classroom::ConsoleDisplay display(request.service.system(), scheduler, request.of);
    display.take_rows();
    request.follow({}, [&, view = 0]() mutable {
        for (int sample = 0; sample < samples_to_a_view; ++sample) {
            request.outlet.pause(Scheduler::time_slice);
            display.sample();
        }
        json jobs = json::array();
        for (const auto& [job, command, processor_seconds, turns] : display.take_rows())
            jobs.push_back(
                {{"job", job}, {"command", command}, {"seconds", processor_seconds}, {"turns", turns}});
        return json{{"view", ++view},
                    {"time", nos_time(request.site.clock().time())},
                    {"processors", scheduler.processors()},
                    {"jobs", jobs}};
    });
}

json watch(Request& request) {
    spdlog::info("{} is watching the paper of {}", request.teacher.name, request.student.name);
    classroom::Watch watch(request.service.system(), request.student.name);
    request.follow(between_looks / 2, [&watch] {
        json lines = json::array();
        for (const Text& line : watch.paper()) lines.push_back(characters::to_utf8(line));
        return json{{"paper", lines}};
    });
}

json announce(Request& request) {
    std::set<std::string> users;
    for (const accounts::User& student : request.site.classes().students(request.of))
        users.insert(student.name);
    return send_to(request, users);
}

json message(Request& request) { return send_to(request, {request.student.name}); }

json interrupt(Request& request) { return at_terminals(request, {request.student.name}, &Port::interrupt); }

// A job that is held uses no processor, and may have the only copy of some work.
json drop(Request& request) {
    spdlog::info("{} dropped the jobs of {}", request.teacher.name, request.student.name);
    const auto is_running = [&request](const JobStatus& job) {
        return job.user == request.student.name && job.state != JobState::held;
    };
    return {{"jobs", request.service.system().switchboard().for_each(
                         is_running, [](Port& port) { port.end(JobEnded::Cause::operator_drop); })}};
}

}  // namespace nos::teacher::route
