// Joins a class's students with their jobs and their progress in the course, and judges who is stuck.
#include "nos/classroom/live_class.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>

#include "nos/classroom/labs/course.hpp"

namespace nos::classroom {
namespace {

std::string state_of(const Activity& activity) {
    if (!activity.question) return "running";
    if (activity.question == Question::limit) return "at a limit";
    if (!activity.apl) return "in NOS";
    if (lesson_under_way(*activity.apl) != 0) return "in a lesson";
    return activity.apl->defining ? "in the editor" : "in APL";
}

void describe_job(Port& job, Seconds now, Glance& glance) {
    const Activity activity = job.observation().activity();
    glance.present = job.status().state != JobState::held;
    glance.state = glance.present ? state_of(activity) : "line dropped";
    glance.idle = now - activity.changed_at;
    glance.last_error = activity.last_error;
    glance.error_age = now - activity.error_at;
    if (glance.present) glance.stuck = sign_of_trouble(activity, now);
    if (!activity.apl) return;
    glance.workspace = characters::to_utf8(activity.apl->workspace);
    glance.dialect = activity.apl->dialect;
    if (const int lesson = lesson_under_way(*activity.apl)) glance.lesson = lesson;
}

}  // namespace

std::string sign_of_trouble(const Activity& activity, Seconds now) {
    using namespace std::chrono_literals;
    constexpr unsigned last_five = 0b11111;
    constexpr unsigned last_two = 0b11;
    const Seconds idle = now - activity.changed_at;
    if (!activity.question) return idle > 15s ? "has been running for long" : "";
    if (activity.question == Question::limit) return "has reached a limit";
    if (const int errors = std::popcount(activity.failed & last_five);
        errors >= 3 && (activity.failed & last_two) != 0)
        return std::to_string(errors) + " errors in the last 5 lines";
    if ((activity.failed & 1U) != 0 && idle > 1min) return "has typed nothing since an error";
    if (activity.apl && activity.apl->defining && idle > 3min) return "has stopped in the editor";
    return idle > 5min ? "has typed nothing for long" : "";
}

std::shared_ptr<Port> foremost(const std::vector<std::shared_ptr<Port>>& jobs) {
    const auto rank = [](const std::shared_ptr<Port>& job) {
        const Activity activity = job->observation().activity();
        return std::tuple(job->status().state != JobState::held, !activity.question, activity.changed_at);
    };
    return jobs.empty() ? nullptr : std::ranges::max(jobs, {}, rank);
}

std::vector<Glance> live_class(System& system, const accounts::Class& of) {
    Site& site = system.site();
    std::map<std::string, std::vector<std::shared_ptr<Port>>> jobs;
    for (const auto& port :
         system.switchboard().ports([](const JobStatus& job) { return job.terminal != 0; }))
        jobs[port->status().user].push_back(port);
    std::map<std::string, CourseProgress> progress = course_progress(site, of);

    std::vector<Glance> glances;
    for (const accounts::User& student : site.classes().students(of)) {
        const std::string& finished = progress[student.name].finished;
        Glance glance{.student = student,
                      .state = student.has_logged_in ? "logged off" : "never logged in",
                      .lesson = static_cast<int>(finished.rfind('1') + 1),
                      .lessons_finished = static_cast<int>(std::ranges::count(finished, '1'))};
        if (const std::shared_ptr<Port> job = foremost(jobs[student.name]))
            describe_job(*job, site.clock().elapsed(), glance);
        glances.push_back(std::move(glance));
    }
    std::ranges::stable_sort(
        glances, {}, [](const Glance& glance) { return std::pair(glance.stuck.empty(), !glance.present); });
    return glances;
}

}  // namespace nos::classroom
