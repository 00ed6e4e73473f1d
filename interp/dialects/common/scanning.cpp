// Scans real numbers and quoted text.
#include "interp/dialects/common/scanning.hpp"

#include <cstdlib>
#include <string>

#include "interp/array/numbers.hpp"

namespace interp {
namespace {

std::size_t after_sign(TextView text, std::size_t at) { return char_at(text, at) == U'¯' ? at + 1 : at; }

std::size_t after_digits(TextView text, std::size_t at) {
    while (characters::is_digit(char_at(text, at))) ++at;
    return at;
}

}  // namespace

bool starts_number(TextView text, std::size_t at) {
    at = after_sign(text, at);
    if (char_at(text, at) == U'.') ++at;
    return characters::is_digit(char_at(text, at));
}

Wide scan_real(TextView text, std::size_t& at) {
    const std::size_t start = at;
    at = after_digits(text, after_sign(text, at));
    if (char_at(text, at) == U'.') at = after_digits(text, at + 1);
    if (characters::capital(char_at(text, at)) == U'E' &&
        characters::is_digit(char_at(text, after_sign(text, at + 1))))
        at = after_digits(text, after_sign(text, at + 1));

    std::string ascii;
    for (const char32_t c : text.substr(start, at - start)) ascii += c == U'¯' ? '-' : static_cast<char>(c);
    // Going through a long double would round twice, so that is only for what no double can hold.
    const double number = std::strtod(ascii.c_str(), nullptr);
    return in_range(number) ? settled(number) : std::strtold(ascii.c_str(), nullptr);
}

Text scan_quoted(TextView text, std::size_t& at) {
    const std::size_t start = at;
    Text content;
    for (bool more = true; more; more = char_at(text, at) == U'\'') {
        const std::size_t end = text.find(U'\'', at + 1);
        if (end == TextView::npos) throw Malformed(start);
        content += at == start ? text.substr(at + 1, end - at - 1) : text.substr(at, end - at);
        at = end + 1;
    }
    return content;
}

}  // namespace interp
