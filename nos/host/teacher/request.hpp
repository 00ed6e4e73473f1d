// One call to a route, as the route's handler sees it. The handlers are grouped by the file that defines
// them, and office.cpp has their table.
#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "accounts/classes.hpp"
#include "nos/classroom/labs/sandbox.hpp"
#include "nos/host/teacher/office.hpp"

namespace nos::teacher {

using nlohmann::json;

/// Who may use a route. Each asks for more than the one before.
enum class Access : std::uint8_t {
    anyone,
    teacher,
    /// The call has a `class`, which is the teacher's own.
    own_class,
    /// It also has a `user`, who is a student in that class.
    own_student,
};

/// A refusal with a status of its own. Any other, such as `accounts::Problem`, has 422.
class Denial : public std::runtime_error {
public:
    Denial(unsigned status, const std::string& message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] unsigned status() const { return status_; }

private:
    unsigned status_;
};

struct Request {
    Office& office;
    Service& service;
    Site& site;
    const Call& call;
    Outlet& outlet;
    Access access;
    json given;
    // Each is set if `access` asks for it.
    accounts::User teacher{};
    accounts::Class of{};
    accounts::User student{};

    /// Throws `Denial` unless the caller has the access.
    void admit();
    /// A string of the call's; empty if it has none.
    [[nodiscard]] std::string text(const char* key) const;
    /// The bytes of the call's `file`, which is in base64, or else its `text`.
    [[nodiscard]] std::string upload() const;
    /// Gives up the work if the page has gone.
    [[nodiscard]] classroom::Supervision supervision() const;
    [[nodiscard]] accounts::Progress progress() const;
    /// Sends what `view` gives whenever it has changed, for as long as the page listens and the caller has
    /// the access.
    [[noreturn]] void follow(Seconds interval, const std::function<json()>& view);
};

std::string line_of(const json& message);
/// The name, user number, address and id.
json described(const accounts::User& student);

namespace route {

// door.cpp
json log_in(Request& request);
json log_out(Request& request);
json first_teacher(Request& request);
json home(Request& request);

// students.cpp
json add_class(Request& request);
json rename_class(Request& request);
json preview(Request& request);
json enrol(Request& request);
json reissue(Request& request);
json reset_password(Request& request);
json withdraw(Request& request);
json copies(Request& request);
json reclaim(Request& request);
json qr_code(Request& request);

// room.cpp
json live(Request& request);
json console(Request& request);
json watch(Request& request);
json announce(Request& request);
json message(Request& request);
json interrupt(Request& request);
json drop(Request& request);

// labs.cpp
json labs(Request& request);
json lab_text(Request& request);
json publish(Request& request);
json unpublish(Request& request);
json marks(Request& request);
json work(Request& request);

}  // namespace route
}  // namespace nos::teacher
