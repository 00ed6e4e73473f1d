// The program's string type, and small helpers for it. Text inside the program is Unicode code points; UTF-8
// is met only at its edges.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace characters {

using Text = std::u32string;
using TextView = std::u32string_view;

void append_utf8(std::string& bytes, char32_t c);
std::string to_utf8(TextView text);
/// Nothing if `bytes` is not well-formed UTF-8.
std::optional<Text> from_utf8(std::string_view bytes);
/// For text that is known to be ASCII: names, numbers and messages.
Text from_ascii(std::string_view ascii);

constexpr bool is_code_point(char32_t c) { return c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF); }
constexpr bool is_digit(char32_t c) { return c >= U'0' && c <= U'9'; }
constexpr bool is_capital(char32_t c) { return c >= U'A' && c <= U'Z'; }
constexpr bool is_small(char32_t c) { return c >= U'a' && c <= U'z'; }
constexpr char32_t capital(char32_t c) { return is_small(c) ? c - U'a' + U'A' : c; }
std::string capitals(std::string_view ascii);
Text capitals(TextView text);

/// The 1 to 7 letters and digits of a user number, a file name or a file password (section 10).
bool is_nos_name(std::string_view name);

TextView trim_left(TextView text);
TextView trim_right(TextView text);
TextView trim(TextView text);
/// The blank-separated words of `text`.
std::vector<Text> words(TextView text);
Text pad_left(TextView text, std::size_t width);
Text pad_right(TextView text, std::size_t width);

}  // namespace characters
