// The letters of a name, and the checks on a header.
#include "interp/dialects/cdc/spelling.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

bool starts_name(char32_t c) {
    return characters::is_capital(c) || characters::is_underscored(c) || c == U'_' || c == U'∆' || c == U'⍙';
}

bool continues_name(char32_t c) { return starts_name(c) || characters::is_digit(c); }

std::vector<Text> plain_words(TextView call, Header& /*header*/) { return characters::words(call); }

bool repeats_any_name(const Header& header) {
    std::vector<Text> names = header.written_locals();
    names.push_back(header.name);
    std::ranges::sort(names);
    return std::ranges::adjacent_find(names) != names.end();
}

}  // namespace

constexpr Spelling cdc_spelling{starts_name, continues_name, plain_words, repeats_any_name};

}  // namespace interp
