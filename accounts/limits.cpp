// The parsing and checking of KEY=VALUE limits.
#include "accounts/limits.hpp"

#include <algorithm>
#include <charconv>

#include "terminal/characters/text.hpp"

namespace accounts {

std::optional<std::int64_t> parse_number(std::string_view text, int base) {
    if (text.ends_with('B') || text.ends_with('D')) {
        base = text.back() == 'B' ? 8 : 10;
        text.remove_suffix(1);
    } else if (text.find_first_of("89") != std::string_view::npos) {
        base = 10;
    }
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    if (error != std::errc() || end != text.data() + text.size() || text.starts_with('-'))
        return std::nullopt;
    return number;
}

void Limits::apply(std::string_view setting) {
    const std::string text = characters::capitals(setting);
    const std::size_t equals = text.find('=');
    std::vector<LimitKey> all(limit_keys.begin(), limit_keys.end());
    all.insert(all.end(), added_limit_keys.begin(), added_limit_keys.end());
    const auto row = std::ranges::find(all, text.substr(0, equals), &LimitKey::key);
    if (row == all.end() || equals == std::string::npos) {
        std::string keys;
        for (const LimitKey& known : all) keys.append(" ").append(known.key);
        throw Problem("'" + std::string(setting) + "' is not KEY=VALUE with one of the keys" + keys);
    }
    const std::optional<std::int64_t> value = parse_number(std::string_view(text).substr(equals + 1));
    if (!value || *value < row->least || *value > row->most)
        throw Problem("'" + std::string(setting) + "': " + std::string(row->key) + " takes " +
                      std::to_string(row->least) + " to " + std::to_string(row->most) + " " +
                      std::string(row->unit) + ", in decimal, or in octal with a B");
    this->*row->member = *value;
}

LimitSettings merged(LimitSettings settings, const LimitSettings& changes) {
    for (const std::string& change : changes) {
        Limits().apply(change);
        const std::string setting = characters::capitals(change);
        std::erase_if(settings,
                      [&](const std::string& old) { return old.starts_with(setting.substr(0, 3)); });
        settings.push_back(setting);
    }
    return settings;
}

}  // namespace accounts
