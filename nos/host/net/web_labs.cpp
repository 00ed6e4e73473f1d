// Lists a user's labs.
#include "nos/host/net/web_labs.hpp"

#include <nlohmann/json.hpp>
#include <vector>

#include "nos/classroom/labs/lab_printing.hpp"
#include "nos/host/teacher/json_text.hpp"
#include "nos/job/job.hpp"

namespace nos {
namespace {

nlohmann::json labs_of(Site& site, const std::string& user) {
    classroom::LabStore store(site.store());
    nlohmann::json labs = nlohmann::json::array();
    for (const classroom::Lab& lab : store.of_user(user)) {
        const std::vector<classroom::Copy> own = store.copies(lab, user);
        const std::vector<std::string> dialects =
            own.empty() || own.front().outdated ? store.dialects(lab) : std::vector{own.front().dialect};
        labs.push_back({{"name", lab.name},
                        {"title", lab.title},
                        {"status", classroom::status_of(lab, store.hand_ins(lab, user))},
                        {"dialects", dialects}});
    }
    return {{"inClass", !labs.empty() || site.classes().is_student(user)}, {"labs", labs}};
}

}  // namespace

std::string answer_labs_request(Site& site, const std::string& user) {
    try {
        return dumped(labs_of(site, user));
    } catch (const store::Failure& failure) {
        return nlohmann::json{{"error", device_message(failure)}}.dump();
    }
}

}  // namespace nos
