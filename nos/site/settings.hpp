// The settings of a site, as read from its JSON site file (docs/operating.md). Whatever a file leaves out
// comes from config/site.json.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>

#include "accounts/limits.hpp"
#include "nos/site/clock.hpp"
#include "terminal/line/line_settings.hpp"

namespace nos {

/// A site file cannot be used. The message names the file and the key.
class SettingsError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class LineKind : std::uint8_t { telnet, dialup, web };
constexpr auto line_kind_names = std::to_array<std::string_view>({"telnet", "dialup", "web"});

/// A TCP port to listen on, and how the terminals that connect to it are treated.
struct Line {
    LineKind kind = LineKind::telnet;
    std::uint16_t port = 0;
    terminal::LineSettings settings{};
    bool encrypted = false;

    /// With the settings that a line of that kind has unless the site file changes them.
    static Line of_kind(LineKind kind, std::uint16_t port);
};

/// Both are in PEM form. The certificate's file has the rest of its chain too.
struct TlsFiles {
    std::filesystem::path certificate, key;
};

struct Settings {
    std::string banner{};
    /// The answers that the log-in accepts to FAMILY. With none, the question is not asked.
    std::vector<std::string> families{};
    std::string bind{};
    std::vector<Line> lines{};
    /// With these, every line is encrypted unless the site file says that it is not.
    std::optional<TlsFiles> tls{};
    /// The longest that the web line leaves a terminal or a teacher's view silent, lest a proxy close it.
    Seconds heartbeat{};
    /// The host names under which a proxy on this machine passes requests on to the web line.
    std::vector<std::string> web_hosts{};
    accounts::LimitSettings limits{};
    /// The processor time after which a terminal job is first asked whether to go on.
    Seconds first_time_limit{};
    Seconds log_in_timeout{};
    Seconds idle_timeout{};
    /// How long a job that has lost its terminal is held, waiting for RECOVER.
    Seconds recover_timeout{};
    std::size_t connections = 0;
    std::size_t connections_before_log_in = 0;
    std::size_t jobs_per_user = 0;
    std::size_t held_jobs_per_user = 0;
    /// Whether APL's heading mentions )KEYS.
    bool keys_hint = false;
    bool allow_default_guest_password = false;

    static Settings defaults();
    /// Throws `SettingsError`.
    static Settings read(const std::filesystem::path& file);
};

}  // namespace nos
