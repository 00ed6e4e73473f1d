// The check of who is calling, and the reading and answering of a call.
#include "nos/host/teacher/request.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>
#include <vector>

#include "nos/host/teacher/base64.hpp"
#include "nos/host/teacher/json_text.hpp"

namespace nos::teacher {

// Another teacher's class is refused in the same words as one that is not there.
void Request::admit() {
    if (access == Access::anyone) return;
    std::optional<accounts::User> holder = office.passes.holder(call.token);
    if (!holder) throw Denial(401, "Log in as a teacher first.");
    teacher = std::move(*holder);
    if (access == Access::teacher) return;

    const std::optional<accounts::Class> named = site.classes().find(text("class"));
    if (!named || named->teacher != teacher.name) throw Denial(404, "You have no such class.");
    of = *named;
    if (access == Access::own_class) return;

    const std::vector<accounts::User> students = site.classes().students(of);
    const auto found = std::ranges::find(students, text("user"), &accounts::User::name);
    if (found == students.end()) throw Denial(404, "The class has no such student.");
    student = *found;
}

std::string Request::text(const char* key) const {
    const auto found = given.find(key);
    return found != given.end() && found->is_string() ? found->get<std::string>() : "";
}

std::string Request::upload() const {
    return given.contains("file") ? from_base64(text("file")) : text("text");
}

classroom::Supervision Request::supervision() const {
    return [this] { outlet.pause({}); };
}

accounts::Progress Request::progress() const {
    return [this](std::size_t done, std::size_t all) {
        outlet.pause({});
        outlet.send(200, line_of({{"done", done}, {"of", all}}));
    };
}

void Request::follow(Seconds interval, const std::function<json()>& view) {
    // A proxy closes a connection that has been silent for long.
    const Seconds longest_silence = site.settings().heartbeat;
    std::string last;
    for (auto sent_at = std::chrono::steady_clock::now();; admit()) {
        const auto now = std::chrono::steady_clock::now();
        if (std::string line = line_of(view()); line != last || now > sent_at + longest_silence) {
            outlet.send(200, last = std::move(line));
            sent_at = now;
        }
        outlet.pause(interval);
    }
}

std::string line_of(const json& message) { return dumped(message) + '\n'; }

json described(const accounts::User& student) {
    return {{"name", student.full_name},
            {"user", student.name},
            {"email", student.email},
            {"id", student.student_id}};
}

}  // namespace nos::teacher
