// Case and accents, by Unicode's tables.
#include "terminal/characters/letters.hpp"

#include <utf8proc.h>

#include <array>

namespace characters {
namespace {

char32_t bare(char32_t c) {
    constexpr TextView curly = U"‘’“”–—";
    if (const std::size_t at = curly.find(c); at != TextView::npos) return U"''\"\"--"[at];
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(c));
    if (category != UTF8PROC_CATEGORY_LU && category != UTF8PROC_CATEGORY_LL) return c;
    std::array<utf8proc_int32_t, 4> parts{};
    int unused = 0;
    utf8proc_decompose_char(static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(), UTF8PROC_DECOMPOSE,
                            &unused);
    return static_cast<char32_t>(parts.front());
}

}  // namespace

Text in_capitals(TextView text) {
    Text result(text);
    for (char32_t& c : result) c = static_cast<char32_t>(utf8proc_toupper(static_cast<utf8proc_int32_t>(c)));
    return result;
}

Text without_accents(TextView text) {
    Text result(text);
    for (char32_t& c : result) c = bare(c);
    return result;
}

}  // namespace characters
