// Copies as JSON, and NOS's refusals to reclaim one as sentences.
#include "nos/host/teacher/kept_copies.hpp"

#include "nos/site/file_words.hpp"

namespace nos {

nlohmann::json kept_copies(Service& service, const std::string& user) {
    service.recorder().flush_discarded(user);
    nlohmann::json copies = nlohmann::json::array();
    for (const permfiles::KeptCopy& copy : service.site().catalog_for(user).kept_copies())
        copies.push_back({{"number", copy.number},
                          {"name", name_of(copy)},
                          {"kind", kind_of(copy.layout)},
                          {"prus", permfiles::prus(copy.layout.words)},
                          {"how", how_lost(copy.original.loss)},
                          {"kept", copy.kept}});
    return copies;
}

std::string reclaim_copy(Service& service, const std::string& user, const std::string& number,
                         const std::string& name) {
    const permfiles::Entry file = reclaim_as(service.site(), user, number, name);
    const bool workspace = file.layout.apparent_form() == permfiles::Form::workspace;
    return file.name + " is now a permanent file of " + user + '.' +
           (workspace ? " In APL, )LOAD " + file.name + " opens it." : "");
}

}  // namespace nos
