// The table of the teacher's routes, with who may use each, and the turning of a refusal into an answer.
#include "nos/host/teacher/office.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "nos/host/teacher/request.hpp"
#include "nos/job/job.hpp"

namespace nos::teacher {
namespace {

struct Route {
    std::string_view name;
    Access access;
    json (*run)(Request&);
};

constexpr auto routes = std::to_array<Route>({
    {"first-teacher", Access::anyone, route::first_teacher},
    {"log-in", Access::anyone, route::log_in},
    {"log-out", Access::teacher, route::log_out},
    {"home", Access::teacher, route::home},
    {"add-class", Access::teacher, route::add_class},
    {"qr-code", Access::teacher, route::qr_code},
    {"rename-class", Access::own_class, route::rename_class},
    {"preview", Access::own_class, route::preview},
    {"enrol", Access::own_class, route::enrol},
    {"reissue", Access::own_class, route::reissue},
    {"live", Access::own_class, route::live},
    {"console", Access::own_class, route::console},
    {"announce", Access::own_class, route::announce},
    {"labs", Access::own_class, route::labs},
    {"lab-text", Access::own_class, route::lab_text},
    {"publish", Access::own_class, route::publish},
    {"unpublish", Access::own_class, route::unpublish},
    {"marks", Access::own_class, route::marks},
    {"work", Access::own_class, route::work},
    {"watch", Access::own_student, route::watch},
    {"message", Access::own_student, route::message},
    {"interrupt", Access::own_student, route::interrupt},
    {"drop", Access::own_student, route::drop},
    {"reset-password", Access::own_student, route::reset_password},
    {"copies", Access::own_student, route::copies},
    {"reclaim", Access::own_student, route::reclaim},
    {"withdraw", Access::own_student, route::withdraw},
});

json carry_out(Office& office, Service& service, const Call& call, Outlet& outlet) {
    const auto* row = std::ranges::find(routes, call.route, &Route::name);
    if (row == routes.end()) throw Denial(404, "There is no such route.");
    // No call has anything nested in it, and deep nesting would use up the stack.
    const auto flat = [](int depth, json::parse_event_t /*event*/, json& /*parsed*/) {
        if (depth > 1) throw Denial(400, "A call is a JSON object of strings.");
        return true;
    };
    Request request{
        office, service, service.site(), call, outlet, row->access, json::parse(call.body, flat, false)};
    request.admit();
    if (!request.given.is_object()) throw Denial(400, "A call is a JSON object of strings.");
    return row->run(request);
}

}  // namespace

void answer(Office& office, Service& service, const Call& call, Outlet& outlet) {
    const auto refuse = [&outlet](unsigned status, const std::string& message) {
        outlet.send(status, line_of({{"error", message}}));
    };
    try {
        outlet.send(200, line_of(carry_out(office, service, call, outlet)));
    } catch (const Outlet::Gone&) {
        return;
    } catch (const Denial& denial) {
        refuse(denial.status(), denial.what());
    } catch (const store::Failure& failure) {
        refuse(500, "The site's disk is full or has failed (" + device_message(failure) +
                        "). Nothing was changed.");
    } catch (const std::runtime_error& refusal) {
        refuse(422, refusal.what());
    } catch (const std::exception& error) {
        spdlog::error("the route {} failed: {}", call.route, error.what());
        refuse(500, "The server could not do that. Its log says why.");
    }
}

}  // namespace nos::teacher
