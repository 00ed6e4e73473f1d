// The routes that make a class and its accounts, issue their slips, and bring back their work.
#include <qrencode.h>
#include <spdlog/spdlog.h>

#include <memory>

#include "nos/classroom/enrolling.hpp"
#include "nos/host/teacher/kept_copies.hpp"
#include "nos/host/teacher/request.hpp"

namespace nos::teacher::route {
namespace {

json slips_of(const classroom::Slips& slips, bool with_passwords) {
    json rows = json::array();
    for (const auto& [user, is_new] : slips)
        rows.push_back({{"name", user.full_name},
                        {"user", user.name},
                        {"email", user.email},
                        {"id", user.student_id},
                        {"password", with_passwords ? user.password : ""},
                        {"isNew", is_new}});
    return rows;
}

accounts::Roster roster_in(const Request& request) {
    return accounts::read_roster(request.upload(), request.text("encoding"));
}

}  // namespace

json add_class(Request& request) {
    return {{"name", request.site.classes().add(request.text("name"), request.teacher.name).name}};
}

json rename_class(Request& request) {
    return {{"name", request.site.classes().rename(request.of, request.text("name"))}};
}

json preview(Request& request) {
    const accounts::Roster roster = roster_in(request);
    return {{"slips", slips_of(classroom::plan_for_teacher(request.site, roster, request.of), false)},
            {"notes", roster.notes}};
}

json enrol(Request& request) {
    const classroom::Slips plan = classroom::plan_for_teacher(request.site, roster_in(request), request.of);
    classroom::enrol(request.site, plan, request.of, request.progress(), nullptr);
    spdlog::info("{} enrolled {} student(s) in {}", request.teacher.name, plan.size(), request.of.name);
    return {{"slips", slips_of(plan, true)}};
}

json reissue(Request& request) {
    return {
        {"slips", slips_of(classroom::reissue(request.site, request.of, request.progress(), nullptr), true)}};
}

json reset_password(Request& request) {
    spdlog::info("{} reset the password of {}", request.teacher.name, request.student.name);
    return {{"slips", slips_of({classroom::reset_password(request.site, request.student)}, true)}};
}

json withdraw(Request& request) {
    request.site.classes().withdraw(request.of, request.student.name);
    return json::object();
}

json copies(Request& request) { return {{"copies", kept_copies(request.service, request.student.name)}}; }

json reclaim(Request& request) {
    const std::string outcome =
        reclaim_copy(request.service, request.student.name, request.text("number"), request.text("name"));
    spdlog::info("{} reclaimed a copy for {}", request.teacher.name, request.student.name);
    return {{"outcome", outcome}};
}

json qr_code(Request& request) {
    constexpr std::size_t longest = 200;
    const std::string text = request.text("text");
    const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
        text.size() <= longest ? QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_M) : nullptr,
        QRcode_free);
    if (!code) throw accounts::Problem("an address is 1 to 200 characters");
    json rows = json::array();
    for (int y = 0; y < code->width; ++y) {
        std::string row;
        for (int x = 0; x < code->width; ++x) row += (code->data[y * code->width + x] & 1) != 0 ? '1' : '0';
        rows.push_back(row);
    }
    return {{"rows", rows}};
}

}  // namespace nos::teacher::route
