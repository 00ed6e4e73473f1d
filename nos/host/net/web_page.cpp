// The page's built-in files and its table of keys, and the checks of the Origin and Host headers.
#include "nos/host/net/web_page.hpp"

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "nos/host/net/web_guide.hpp"
#include "nos/site/built_in.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/extended_characters.hpp"
#include "terminal/characters/overstrikes.hpp"
#include "terminal/screen/keyboard.hpp"
#include "terminal/terminal_type.hpp"

namespace nos {
namespace {

std::string keys_as_json() {
    nlohmann::json keys = nlohmann::json::array();
    for (const auto& [key, symbol, name] : terminal::symbol_keys())
        keys.push_back(
            {{"key", std::string(1, key)},
             {"symbol", characters::to_utf8({&symbol, 1})},
             {"name", name},
             {"spelt", characters::to_utf8(terminal::spell(terminal::TerminalType::tty33, {&symbol, 1}))}});
    nlohmann::json overstrikes = nlohmann::json::object();
    for (std::size_t i = 0; i < characters::atomic_vector_size; ++i) {
        const char32_t c = characters::extended_glyph(static_cast<characters::Position>(i));
        const characters::TextView strokes = characters::strokes_of(c);
        if (!strokes.empty()) overstrikes[characters::to_utf8({&c, 1})] = characters::to_utf8(strokes);
    }
    return nlohmann::json{{"keys", keys}, {"overstrikes", overstrikes}}.dump();
}

}  // namespace

std::optional<WebFile> web_file(const std::string& path) {
    const std::map<std::string, std::string> types{{".html", "text/html; charset=utf-8"},
                                                   {".css", "text/css; charset=utf-8"},
                                                   {".js", "text/javascript; charset=utf-8"},
                                                   {".ttf", "font/ttf"}};
    if (path == "/keys.json") return WebFile{"application/json", keys_as_json()};
    if (path == "/help.json") return WebFile{"application/json", help_as_json()};
    const std::string name = "web" + (path == "/" ? "/index.html" : path == "/class" ? "/class.html" : path);
    const std::optional<std::string_view> bytes = built_in(name);
    if (!bytes) return std::nullopt;
    return WebFile{types.at(std::filesystem::path(name).extension()), std::string(*bytes)};
}

bool same_origin(const std::string& origin, const std::string& host) {
    const std::string folded = characters::capitals(origin);
    return !host.empty() && (folded == "HTTP://" + characters::capitals(host) ||
                             folded == "HTTPS://" + characters::capitals(host));
}

bool acceptable_on_loopback(const std::string& host, std::span<const std::string> listed) {
    const std::string name = characters::capitals(host.substr(0, host.find(':')));
    const bool numeric = host.starts_with('[') || name.find_first_not_of("0123456789.") == std::string::npos;
    return numeric || name == "LOCALHOST" || std::ranges::any_of(listed, [&](const std::string& known) {
               return characters::capitals(known) == name;
           });
}

}  // namespace nos
