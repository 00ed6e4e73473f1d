// The routes by which a teacher comes and goes.
#include <spdlog/spdlog.h>

#include <optional>

#include "nos/classroom/labs/publishing.hpp"
#include "nos/host/teacher/request.hpp"

namespace nos::teacher::route {
namespace {

/// A wrong answer costs its sender a second or more, and holds up no one else.
[[noreturn]] void turn_away(Request& request, const std::string& message, Seconds delay = {}) {
    spdlog::warn("failed log-in to the teacher's page from {}", request.call.peer);
    request.outlet.pause(std::max(Seconds(1), delay));
    throw Denial(403, message);
}

json let_in(Request& request, const accounts::User& teacher) {
    spdlog::info("{} logged in to the teacher's page from {}", teacher.name, request.call.peer);
    request.outlet.set_token(request.office.passes.issue(teacher));
    return json::object();
}

/// Someone who has a user number already may teach under it.
void make_teacher(Site& site, const std::string& name, const std::string& password) {
    constexpr std::size_t shortest = 7;
    if (name == guest) throw accounts::Problem("GUEST is everybody's user number; choose another");
    if (site.accounts().find(name)) {
        if (!site.accounts().verify(name, password))
            throw accounts::Problem("the user number " + name + " is taken, and that is not its password");
        return site.accounts().make_teacher(name);
    }
    if (password.size() < shortest)
        throw accounts::Problem("a teacher's password needs at least 7 characters");
    site.accounts().add({.name = name, .password = password, .is_teacher = true}, site.clock().time());
}

}  // namespace

json log_in(Request& request) {
    const std::string name = characters::capitals(request.text("name"));
    // The user is read first, so that a password which is changed meanwhile voids the pass.
    const std::optional<accounts::User> user = request.site.accounts().find(name);
    const accounts::Verdict verdict =
        request.site.accounts().check(name, request.text("password"),
                                      {request.call.peer, [&request] { request.outlet.pause(Seconds(0)); }});
    if (!verdict.right || !user || !user->is_teacher)
        turn_away(request, "That is not a teacher's user name and password.", verdict.delay);
    return let_in(request, *user);
}

json log_out(Request& request) {
    request.office.passes.revoke(request.call.token);
    request.outlet.set_token({});
    return json::object();
}

json first_teacher(Request& request) {
    const auto make = [&] {
        make_teacher(request.site, accounts::user_number(request.text("name")), request.text("password"));
    };
    if (!request.office.passes.accept_invitation(request.text("invitation"), make))
        turn_away(request, "This link has been used, or is from an earlier start of the server.");
    return let_in(request, request.site.user(request.text("name")));
}

json home(Request& request) {
    json classes = json::array();
    for (const accounts::Class& each : request.site.classes().all())
        if (each.teacher == request.teacher.name) classes.push_back(each.name);
    json ready_made = json::array();
    for (const auto& [name, bytes] : classroom::ready_made_labs())
        ready_made.push_back({{"name", name},
                              {"title", characters::to_utf8(classroom::read_lab(std::string(bytes)).title)},
                              {"text", bytes}});
    return {{"teacher", request.teacher.name},
            {"classes", classes},
            {"readyMade", ready_made},
            {"host", request.office.whereabouts.host},
            {"telnetPort", request.office.whereabouts.telnet_port},
            {"telnetEncrypted", request.office.whereabouts.telnet_encrypted},
            {"asksFamily", !request.site.settings().families.empty()}};
}

}  // namespace nos::teacher::route
