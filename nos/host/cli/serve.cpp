// `nosapl serve`: applies the flags to the site file's settings, and runs the server.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/net/server.hpp"

namespace nos::cli {
namespace {

/// A port flag opens that kind of line alone, with the settings of the site file's first such line.
Settings settings_for(const ServeOptions& options) {
    Settings settings = options.config ? Settings::read(*options.config) : Settings::defaults();
    settings.bind = options.bind.value_or(settings.bind);
    std::vector<Line> chosen;
    for (const auto& [kind, port] : {std::pair{LineKind::telnet, options.telnet},
                                     {LineKind::dialup, options.dialup},
                                     {LineKind::web, options.web}}) {
        if (!port) continue;
        const auto configured = std::ranges::find(settings.lines, kind, &Line::kind);
        Line usual = Line::of_kind(kind, 0);
        usual.encrypted = settings.tls.has_value();
        chosen.push_back(configured == settings.lines.end() ? usual : *configured);
        chosen.back().port = *port;
    }
    if (!chosen.empty()) settings.lines = chosen;
    return settings;
}

void allow_many_connections() {
    rlimit descriptors{};
    if (::getrlimit(RLIMIT_NOFILE, &descriptors) != 0) return;
    descriptors.rlim_cur = descriptors.rlim_max;
    ::setrlimit(RLIMIT_NOFILE, &descriptors);
}

void print_hints(const Site& site, const Server& server, const std::string& invitation) {
    const std::string& bind = site.settings().bind;
    const std::string address = bind == "127.0.0.1" || bind == "0.0.0.0" || bind == "::" ? "localhost" : bind;
    const std::string certified = server.certified_name();
    std::string page;
    fmt::print("\n");
    for (const Server::Listening& line : server.lines()) {
        const std::string& host = line.encrypted && !certified.empty() ? certified : address;
        if (line.kind == LineKind::telnet)
            fmt::print("  In another window:  {} {} {}\n",
                       line.encrypted ? "telnet-ssl -E -z ssl -z verify=1" : "telnet -E", host, line.port);
        if (line.kind != LineKind::web) continue;
        const std::string url =
            fmt::format("{}://{}:{}/", line.encrypted ? "https" : "http",
                        host.find(':') == std::string::npos ? host : '[' + host + ']', line.port);
        fmt::print("  In a browser:       {}\n", url);
        // A teacher's password should not cross in the clear if it need not.
        if (line.encrypted || !page.starts_with("https")) page = url;
    }
    fmt::print(
        "  Press RETURN at FAMILY, give a user name and password (a new site has GUEST, GUEST), and type APL.\n"
        "  In the browser, Start the course does all that for you.\n"
        "  The site is in {}. Ctrl-C stops the server, and keeps every job.\n",
        site.folder().string());
    if (page.empty()) return;
    // The token is in the fragment, which no proxy sees or logs.
    if (invitation.empty())
        fmt::print("\n  Teachers:           {}class\n", page);
    else
        fmt::print(
            "\n  To teach a class, open this link. It makes the first teacher, once, so keep it to yourself.\n  {}class#first={}\n",
            page, invitation);
}

}  // namespace

void serve(const Path& data, const ServeOptions& options) {
    // Neither a closed log nor a full file may end the service.
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
    std::ignore = std::signal(SIGXFSZ, SIG_IGN);
    allow_many_connections();
    OpenSite open(data, settings_for(options));
    Server server(open.system);
    server.stop_on_signals();
    for (const Server::Listening& line : server.lines())
        fmt::print("listening {} {}\n", line_kind_names.at(static_cast<std::size_t>(line.kind)),
                   line.address);
    fmt::print("ready\n");
    print_hints(open.site, server, server.invite_first_teacher());
    std::ignore = std::fflush(stdout);
    server.run();
}

}  // namespace nos::cli
