// Conversion to and from UTF-8, and the trimming, splitting and padding of text.
#include "terminal/characters/text.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace characters {

void append_utf8(std::string& bytes, char32_t c) {
    if (c < 0x80) {
        bytes += static_cast<char>(c);
        return;
    }
    constexpr std::array<char32_t, 4> lead_marks{0, 0xC0, 0xE0, 0xF0};
    unsigned following = 1;
    if (c >= 0x800) ++following;
    if (c >= 0x10000) ++following;
    bytes += static_cast<char>(lead_marks[following] | c >> (6 * following));
    while (following-- > 0) bytes += static_cast<char>(0x80 | (c >> (6 * following) & 0x3F));
}

std::string to_utf8(TextView text) {
    std::string bytes;
    for (const char32_t c : text) append_utf8(bytes, c);
    return bytes;
}

std::optional<Text> from_utf8(std::string_view bytes) {
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    Text text;
    for (std::size_t at = 0; at < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[at++]);
        const auto length = static_cast<std::size_t>(std::countl_one(lead));
        if (length == 1 || length > 4) return std::nullopt;
        char32_t c = lead & (0x7FU >> length);
        for (std::size_t i = 1; i < length; ++i, ++at) {
            if (at == bytes.size() || (bytes[at] & 0xC0) != 0x80) return std::nullopt;
            c = c << 6 | static_cast<char32_t>(bytes[at] & 0x3F);
        }
        if (c < least[length] || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) return std::nullopt;
        text += c;
    }
    return text;
}

Text from_ascii(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

std::string capitals(std::string_view ascii) {
    std::string result(ascii);
    for (char& c : result) c = static_cast<char>(capital(static_cast<unsigned char>(c)));
    return result;
}

Text capitals(TextView text) {
    Text result(text);
    for (char32_t& c : result) c = capital(c);
    return result;
}

bool is_nos_name(std::string_view name) {
    const auto allowed = [](unsigned char c) { return is_capital(c) || is_digit(c); };
    return !name.empty() && name.size() <= 7 && std::ranges::all_of(name, allowed);
}

TextView trim_left(TextView text) { return text.substr(std::min(text.find_first_not_of(U' '), text.size())); }

TextView trim_right(TextView text) { return text.substr(0, text.find_last_not_of(U' ') + 1); }

TextView trim(TextView text) { return trim_left(trim_right(text)); }

std::vector<Text> words(TextView text) {
    std::vector<Text> found;
    for (text = trim_left(text); !text.empty(); text = trim_left(text.substr(found.back().size())))
        found.emplace_back(text.substr(0, text.find(U' ')));
    return found;
}

Text pad_left(TextView text, std::size_t width) {
    return Text(width - std::min(width, text.size()), U' ').append(text);
}

Text pad_right(TextView text, std::size_t width) {
    return Text(text).append(width - std::min(width, text.size()), U' ');
}

}  // namespace characters
