// `nosapl operator`: who, drop and broadcast, which ask the running server, and report, which reads the site.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/net/operator_socket.hpp"

namespace nos::cli {
namespace {

nlohmann::json ask(const Path& data, std::string request) {
    // Opening the site is what checks that it is the caller's own.
    const OpenSite open(data, IfMissing::refuse);
    std::ranges::replace(request, '\n', ' ');
    const std::optional<std::string> reply = ask_server(data, request);
    if (!reply) throw CommandError("no server is running on the site " + data.string());
    nlohmann::json answer = nlohmann::json::parse(*reply);
    if (answer.contains("error"))
        throw CommandError("the server failed: " + answer.at("error").get<std::string>());
    return answer;
}

nlohmann::ordered_json usage_of(Site& site, const accounts::User& user) {
    std::int64_t prus = 0;
    const std::vector<permfiles::Entry> files = site.catalog_for(user.name).list({});
    for (const permfiles::Entry& file : files) prus += file.length();
    std::int64_t kept = 0;
    for (const permfiles::KeptCopy& copy : site.catalog_for(user.name).kept_copies())
        kept += permfiles::prus(copy.layout.words);
    const auto rounded = [](double amount) { return std::round(1000 * amount) / 1000; };
    return {{"user", user.name},
            {"connect_seconds", rounded(user.usage.connect_seconds)},
            {"cpu_seconds", rounded(user.usage.processor_seconds)},
            {"srus", rounded(user.usage.srus)},
            {"files", files.size()},
            {"prus", prus},
            {"kept_prus", kept}};
}

}  // namespace

void who(const Path& data, bool json) {
    const nlohmann::json jobs = ask(data, "who");
    if (json) return fmt::print("{}\n", jobs.dump(2));
    fmt::print("JOB      USER     STATE       COMMAND        CPU  FROM\n");
    for (const nlohmann::json& job : jobs) {
        const auto text = [&job](const char* key) { return job.at(key).get<std::string>(); };
        fmt::print("{:<8} {:<8} {:<11} {:<8} {:9.3f}  {}\n", text("job"), text("user"), text("state"),
                   text("command"), job.at("cpu_seconds").get<double>(), text("from"));
    }
}

void drop(const Path& data, const std::string& target) {
    const int dropped = ask(data, "drop " + target).get<int>();
    if (dropped == 0)
        throw CommandError("there is no job with the terminal number, user number or name " + target);
    fmt::print("dropped {} job(s)\n", dropped);
}

void broadcast(const Path& data, const std::vector<std::string>& words) {
    constexpr std::size_t longest = 1000;
    const std::string message = fmt::format("{}", fmt::join(words, " "));
    if (message.size() > longest || !characters::from_utf8(message))
        throw CommandError("a message is at most 1000 bytes of UTF-8");
    fmt::print("sent to {} terminal(s)\n", ask(data, "broadcast " + message).get<int>());
}

void report(const Path& data, bool json) {
    OpenSite open(data, IfMissing::refuse);
    nlohmann::ordered_json rows = nlohmann::ordered_json::array();
    for (const accounts::User& user : open.site.accounts().all())
        if (!user.is_library) rows.push_back(usage_of(open.site, user));
    if (json) return fmt::print("{}\n", rows.dump(2));
    fmt::print("USER       CONNECT         CPU        SRUS  FILES     PRUS\n");
    for (const nlohmann::ordered_json& row : rows) {
        const auto number = [&row](const char* key) { return row.at(key).get<double>(); };
        fmt::print("{:<8} {:>9} {:11.3f} {:11.3f} {:6} {:8}\n", row.at("user").get<std::string>(),
                   nos_duration(number("connect_seconds")), number("cpu_seconds"), number("srus"),
                   number("files"), number("prus"));
    }
    for (const nlohmann::ordered_json& row : rows)
        if (const auto kept = row.at("kept_prus").get<std::int64_t>(); kept > 0)
            fmt::print("the safety net has {} PRUs of {}\n", kept, row.at("user").get<std::string>());
}

}  // namespace nos::cli
