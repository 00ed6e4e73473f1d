// The reading and checking of a site file.
#include "nos/site/settings.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "nos/site/built_in.hpp"

namespace nos {
namespace {

/// A value in the site file, with its path of keys, so that a refusal can name it.
class Field {
public:
    Field(const nlohmann::json& value, std::string path) : value_(value), path_(std::move(path)) {}

    [[noreturn]] void refuse(std::string_view wanted) const {
        throw SettingsError(fmt::format(
            "{} must be {}, not {}", path_.empty() ? "the whole" : '"' + path_ + '"', wanted, value_.dump()));
    }

    /// Checks that this is an object with no keys but these.
    void allow(std::initializer_list<std::string_view> keys) const {
        for (const auto& [key, field] : members())
            if (std::ranges::find(keys, key) == keys.end())
                throw SettingsError(fmt::format("\"{}\" is not a known key; those allowed there are {}",
                                                field.path_, fmt::join(keys, ", ")));
    }

    [[nodiscard]] std::vector<std::pair<std::string, Field>> members() const {
        if (!value_.is_object()) refuse("an object");
        std::vector<std::pair<std::string, Field>> all;
        for (const auto& [key, member] : value_.items())
            all.emplace_back(key, Field(member, path_.empty() ? key : path_ + '.' + key));
        return all;
    }

    [[nodiscard]] std::optional<Field> find(std::string_view key) const {
        for (const auto& [name, field] : members())
            if (name == key) return field;
        return std::nullopt;
    }

    [[nodiscard]] Field at(std::string_view key) const {
        const std::optional<Field> field = find(key);
        if (!field) refuse(fmt::format("an object with \"{}\"", key));
        return *field;
    }

    [[nodiscard]] std::vector<Field> items() const {
        if (!value_.is_array()) refuse("a list");
        std::vector<Field> all;
        for (const nlohmann::json& item : value_)
            all.emplace_back(item, fmt::format("{}[{}]", path_, all.size()));
        return all;
    }

    [[nodiscard]] bool flag() const {
        if (!value_.is_boolean()) refuse("true or false");
        return value_.get<bool>();
    }

    [[nodiscard]] std::string text() const {
        const auto printable = [](char c) { return c >= ' ' && c <= '~'; };
        if (!value_.is_string() || !std::ranges::all_of(value_.get<std::string>(), printable))
            refuse("a string of printable ASCII");
        return value_.get<std::string>();
    }

    [[nodiscard]] std::filesystem::path file_name() const {
        const std::string name = value_.is_string() ? value_.get<std::string>() : "";
        if (name.empty() || name.find('\0') != std::string::npos) refuse("the name of a file");
        return name;
    }

    [[nodiscard]] double number(double least, double most) const {
        if (!value_.is_number() || value_.get<double>() < least || value_.get<double>() > most)
            refuse(fmt::format("a number from {} to {}", least, most));
        return value_.get<double>();
    }

    [[nodiscard]] std::size_t count(std::size_t least, std::size_t most) const {
        if (!value_.is_number_unsigned() || value_.get<std::size_t>() < least ||
            value_.get<std::size_t>() > most)
            refuse(fmt::format("a whole number from {} to {}", least, most));
        return value_.get<std::size_t>();
    }

    /// The position of the value among `names`, as an enumerator.
    template <class Enum>
    [[nodiscard]] Enum choice(std::span<const std::string_view> names) const {
        const auto found = std::ranges::find(names, value_.is_string() ? value_.get<std::string>() : "");
        if (found == names.end()) refuse(fmt::format("one of {}", fmt::join(names, ", ")));
        return static_cast<Enum>(found - names.begin());
    }

    [[nodiscard]] std::string as_written() const { return value_.is_string() ? text() : value_.dump(); }

private:
    const nlohmann::json& value_;
    std::string path_;
};

Line read_line(const Field& field, bool has_certificate) {
    using Names = std::initializer_list<std::string_view>;
    field.allow({"kind", "port", "protocol", "code", "echo", "parity", "fill", "baud", "tls"});
    Line line = Line::of_kind(field.at("kind").choice<LineKind>(line_kind_names),
                              static_cast<std::uint16_t>(field.at("port").count(0, 65535)));
    if (line.kind == LineKind::web) field.allow({"kind", "port", "tls"});
    if (line.kind == LineKind::dialup)
        field.allow({"kind", "port", "protocol", "echo", "parity", "fill", "baud", "tls"});
    const auto tls = field.find("tls");
    line.encrypted = tls ? tls->flag() : has_certificate;
    if (line.encrypted && !has_certificate) tls->refuse(R"(false while "tls" names no certificate)");
    terminal::LineSettings& settings = line.settings;
    if (const auto code = field.find("code"))
        settings.code = code->choice<terminal::LineCode>(terminal::line_code_names);
    if (const auto protocol = field.find("protocol"))
        settings.telnet = protocol->choice<int>(Names{"telnet", "raw"}) == 0;
    else if (terminal::is_2741(settings.code))
        settings.telnet = false;
    if (const auto echo = field.find("echo"))
        settings.echo = echo->choice<terminal::Echo>(Names{"negotiated", "always", "never"});
    if (const auto parity = field.find("parity")) {
        settings.parity = parity->choice<terminal::Parity>(Names{"none", "even", "odd", "mark"});
        if (settings.parity != terminal::Parity::none && line.kind == LineKind::telnet &&
            settings.code == terminal::LineCode::utf8)
            parity->refuse("\"none\" on a utf8 line");
    }
    if (const auto fill = field.find("fill")) settings.fill = static_cast<int>(fill->count(0, 100));
    if (const auto baud = field.find("baud")) settings.baud = baud->number(0, 1e6);
    if (settings.baud > 0 && settings.baud < 45) field.at("baud").refuse("0, or at least 45");
    return line;
}

std::string read_address(const Field& field) {
    std::string address = field.text();
    in6_addr parsed{};
    if (address != "localhost" && ::inet_pton(AF_INET, address.c_str(), &parsed) != 1 &&
        ::inet_pton(AF_INET6, address.substr(0, address.find('%')).c_str(), &parsed) != 1)
        field.refuse("an IP address");
    return address;
}

std::optional<TlsFiles> read_tls(const Field& field, const std::filesystem::path& folder) {
    field.allow({"certificate", "key"});
    if (field.members().empty()) return std::nullopt;
    return TlsFiles{folder / field.at("certificate").file_name(), folder / field.at("key").file_name()};
}

/// `folder` is where the names of other files start from.
Settings read_settings(const Field& file, const std::filesystem::path& folder) {
    constexpr double year = 31536000;
    file.allow({"banner", "families", "bind", "lines", "tls", "heartbeat", "web_hosts", "limits",
                "first_time_limit", "timeouts", "connections", "connections_before_log_in", "jobs_per_user",
                "held_jobs_per_user", "keys_hint", "allow_default_guest_password"});
    const Field timeouts = file.at("timeouts");
    timeouts.allow({"log_in", "idle", "recover"});
    Settings settings{.banner = file.at("banner").text(),
                      .bind = read_address(file.at("bind")),
                      .tls = read_tls(file.at("tls"), folder),
                      .heartbeat = Seconds(file.at("heartbeat").number(0.1, 3600)),
                      .first_time_limit = Seconds(file.at("first_time_limit").number(0.1, year)),
                      .log_in_timeout = Seconds(timeouts.at("log_in").number(0.1, year)),
                      .idle_timeout = Seconds(timeouts.at("idle").number(0.1, year)),
                      .recover_timeout = Seconds(timeouts.at("recover").number(0, year)),
                      .connections = file.at("connections").count(1, 100000),
                      .connections_before_log_in = file.at("connections_before_log_in").count(1, 100000),
                      .jobs_per_user = file.at("jobs_per_user").count(1, 100000),
                      .held_jobs_per_user = file.at("held_jobs_per_user").count(0, 100000),
                      .keys_hint = file.at("keys_hint").flag(),
                      .allow_default_guest_password = file.at("allow_default_guest_password").flag()};
    for (const Field& family : file.at("families").items()) {
        settings.families.push_back(characters::capitals(family.text()));
        if (!characters::is_nos_name(settings.families.back())) family.refuse("1 to 7 letters and digits");
    }
    for (const Field& line : file.at("lines").items())
        settings.lines.push_back(read_line(line, settings.tls.has_value()));
    if (settings.lines.empty()) file.at("lines").refuse("a list of at least one line");
    for (const Field& host : file.at("web_hosts").items()) settings.web_hosts.push_back(host.text());
    for (const auto& [key, value] : file.at("limits").members()) {
        try {
            settings.limits = accounts::merged(settings.limits, {key + '=' + value.as_written()});
        } catch (const accounts::Problem& problem) {
            throw SettingsError(fmt::format("\"limits\": {}", problem.what()));
        }
    }
    return settings;
}

nlohmann::json default_file() { return nlohmann::json::parse(built_in("site.json").value_or("")); }

}  // namespace

Line Line::of_kind(LineKind kind, std::uint16_t port) {
    Line line{kind, port};
    if (kind == LineKind::dialup) line.settings = {.code = terminal::LineCode::ascii, .dial_up = true};
    if (kind == LineKind::web)
        line.settings = {.telnet = false, .echo = terminal::Echo::never, .signals_keyboard = true};
    return line;
}

Settings Settings::defaults() { return read_settings(Field(default_file(), ""), {}); }

Settings Settings::read(const std::filesystem::path& file) {
    try {
        std::ifstream in(file);
        if (!in || std::filesystem::is_directory(file)) throw SettingsError("it cannot be read");
        const nlohmann::json given = nlohmann::json::parse(in, nullptr, true, true);
        if (!given.is_object()) Field(given, "").refuse("an object");
        nlohmann::json whole = default_file();
        whole.update(given, true);
        return read_settings(Field(whole, ""), file.parent_path());
    } catch (const nlohmann::json::exception& error) {
        const std::string_view message = error.what();
        throw SettingsError(
            fmt::format("site file {}: {}", file.string(), message.substr(message.find("] ") + 2)));
    } catch (const SettingsError& problem) {
        throw SettingsError(fmt::format("site file {}: {}", file.string(), problem.what()));
    }
}

}  // namespace nos
