// Detection of a text file's encoding, and its conversion by iconv.
#include "terminal/characters/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <bit>
#include <memory>

namespace characters {
namespace {

/// The iconv name of the file's UTF-16, or null if it is not UTF-16. Without a byte-order mark, UTF-16 shows
/// itself by the zero bytes of its ASCII characters.
const char* utf16_order(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    std::size_t at_even = 0;
    std::size_t at_odd = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
        if (bytes[i] == '\0') ++(i % 2 == 0 ? at_even : at_odd);
    if (8 * std::max(at_even, at_odd) <= bytes.size()) return nullptr;
    return at_odd > at_even ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

std::optional<Text> decode_as(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = ::iconv_open("UTF-8", encoding.c_str());
    if (std::bit_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, ::iconv_close);
    std::string source(bytes);
    std::string utf8(4 * bytes.size(), '\0');
    char* in = source.data();
    char* out = utf8.data();
    std::size_t in_left = source.size();
    std::size_t out_left = utf8.size();
    if (::iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1))
        return std::nullopt;
    return from_utf8(std::string_view(utf8).substr(0, utf8.size() - out_left));
}

std::optional<Text> decode_unicode(std::string_view bytes) {
    const char* order = utf16_order(bytes);
    return order != nullptr ? decode_as(bytes, order) : from_utf8(bytes);
}

std::size_t first_undecodable_line(std::string_view bytes) {
    std::size_t line = 1;
    for (std::size_t end = 0;
         (end = bytes.find_first_of("\r\n")) != std::string_view::npos && from_utf8(bytes.substr(0, end));
         ++line)
        bytes.remove_prefix(end + (bytes.substr(end).starts_with("\r\n") ? 2 : 1));
    return line;
}

std::vector<Text> lines_of(TextView text) {
    while (text.starts_with(U'\uFEFF')) text.remove_prefix(1);
    while (text.ends_with(U'\x1A')) text.remove_suffix(1);
    std::vector<Text> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(U"\r\n\u0085\u2028"), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with(U"\r\n") ? 2 : 1)));
    }
    return lines;
}

}  // namespace characters
