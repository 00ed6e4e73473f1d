// Carries out the browser's requests to list, download and upload files.
#include "nos/host/net/web_files.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

#include "interp/dialects/registry.hpp"
#include "nos/host/teacher/base64.hpp"
#include "nos/host/teacher/json_text.hpp"
#include "nos/host/teacher/kept_copies.hpp"
#include "nos/job/job.hpp"
#include "nos/site/file_words.hpp"
#include "nos/timesharing/transfer/transfer.hpp"

namespace nos {
namespace {

/// The page shows the message.
class RefusedRequest : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Each line is a file in base64, and then perhaps a blank and its name.
std::vector<interp::source::SourceFile> uploaded_files(const std::string& body) {
    std::vector<interp::source::SourceFile> files;
    std::istringstream lines(body + '\n');
    for (std::string line; std::getline(lines, line) && files.size() <= transfer::most_files;) {
        const std::size_t blank = std::min(line.find(' '), line.size());
        if (!line.empty() || files.empty())
            files.push_back(
                {line.substr(std::min(blank + 1, line.size())), from_base64(line.substr(0, blank))});
    }
    return files;
}

interp::source::Remedies remedies_on_the_page() {
    using interp::source::Remedy;
    return {{Remedy::apl2, "IBM's APL2 has what is missing: try uploading it as an APL2 workspace"},
            {Remedy::partial, "to store what is good, tick “Leave out what fails”"},
            {Remedy::coded, "to keep it as plain text, upload it as a coded file"}};
}

nlohmann::json carry_out(Service& service, const accounts::User& user, const std::string& request) {
    const std::size_t line_end = std::min(request.find('\n'), request.size());
    std::istringstream words(request.substr(0, line_end));
    std::string verb;
    std::string name;
    std::string kind;
    std::string if_there;
    std::string extent;
    words >> verb >> name >> kind >> if_there >> extent;
    name = characters::capitals(name);

    if (verb == "download") {
        // The text is made in memory, like a local file.
        const permfiles::Entry entry = service.site().catalog_for(user.name).describe({.name = name});
        if (entry.length() > user.limits.local_size) throw RefusedRequest("PRU LIMIT");
        const transfer::Export file = transfer::export_file(service.site(), user.name, name);
        return {{"name", name + file.extension}, {"text", file.text}, {"notes", file.notes}};
    }
    if (verb == "upload") {
        if (service.system().has_all_its_jobs(user.name)) throw RefusedRequest("TOO MANY JOBS");
        const transfer::Import file{
            .name = name,
            .files = uploaded_files(request.substr(std::min(line_end + 1, request.size()))),
            .coded = kind == "coded",
            .replace = if_there == "replace",
            .language = interp::find_dialect(kind) != nullptr ? kind : "",
            .partial = extent == "partial",
            .remedies = remedies_on_the_page()};
        return {{"notes", transfer::import_file(service.system(), service.scheduler(), user, file)}};
    }
    if (verb == "reclaim")
        return {{"notes", nlohmann::json::array({reclaim_copy(service, user.name, name, kind)})}};
    if (verb != "list") throw RefusedRequest("the request is not known");
    nlohmann::json files = nlohmann::json::array();
    for (const permfiles::Entry& entry : service.site().catalog_for(user.name).list({})) {
        files.push_back(
            {{"name", entry.name},
             {"kind", kind_of(entry.layout)},
             {"prus", entry.length()},
             {"exportable", !entry.layout.sealed && entry.layout.form != permfiles::Form::structured}});
    }
    return {
        {"files", files}, {"copies", kept_copies(service, user.name)}, {"notes", nlohmann::json::array()}};
}

}  // namespace

std::string answer_file_request(Service& service, const std::string& user, const std::string& request) {
    nlohmann::json reply;
    try {
        if (user.empty()) throw RefusedRequest("Log in first.");
        reply = carry_out(service, service.site().user(user), request);
    } catch (const store::Failure& failure) {
        reply = {{"error", device_message(failure)}};
    } catch (const std::exception& refusal) {
        reply = {{"error", refusal.what()}};
    }
    return dumped(reply);
}

}  // namespace nos
