// Scans CDC's constants, names and symbols.
#include "interp/dialects/cdc/tokens.hpp"

#include "interp/array/conversions.hpp"
#include "interp/array/numbers.hpp"
#include "interp/dialects/cdc/spelling.hpp"
#include "interp/workspace/header.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp::cdc {
namespace {

// Section 3, "Constants". A point with no digit after it is accepted too.
Wide scan_number(TextView text, std::size_t& at) {
    const std::size_t start = at;
    const Wide number = scan_real(text, at);
    const bool has_exponent = text.substr(start, at - start).find(U'E') != TextView::npos;
    if (!has_exponent && char_at(text, at) == U'E') throw Malformed(start);
    if (char_at(text, at) == U'.' || char_at(text, at) == U'¯') throw Malformed(at);
    if (!in_range(number)) throw Malformed(start, Fault::domain);
    return number;
}

// Section 12: a vector of ones and zeros is logical, but a scalar is not.
Value numeric_constant(Space& space, const std::vector<Wide>& numbers) {
    if (numbers.size() == 1) return wide_scalar(space, numbers.front());
    if (!std::ranges::all_of(numbers, [](Wide x) { return x == 0 || x == 1; }))
        return wide_vector(space, numbers);
    NewArray bits(space, Type::bit, numbers.size());
    bits.generate([&](std::size_t i) { return numbers[i]; });
    return bits.finish();
}

Value character_constant(Space& space, TextView text, std::size_t& at) {
    const Text content = scan_quoted(text, at);
    return content.size() == 1 ? Value::character(characters::position(content.front()))
                               : text_vector(space, content);
}

}  // namespace

std::vector<Wide> scan_numbers(TextView text, std::size_t& at) {
    std::vector<Wide> numbers;
    for (;;) {
        while (char_at(text, at) == U' ') ++at;
        if (!starts_number(text, at)) return numbers;
        numbers.push_back(scan_number(text, at));
    }
}

Value wide_vector(Space& space, std::span<const Wide> numbers) {
    NewArray vector(space, Type::wide, numbers.size());
    std::ranges::copy(numbers, vector.elements<Wide>().begin());
    return narrowed(space, vector.finish());
}

std::vector<Token> tokenize(Space& space, TextView statement) {
    std::vector<Token> tokens;
    std::size_t at = label_of(statement, cdc_spelling).empty() ? 0 : statement.find(U':') + 1;
    while (at < statement.size() && statement[at] != U'⍝') {
        const auto column = static_cast<std::uint16_t>(at);
        if (statement[at] == U' ') {
            ++at;
        } else if (starts_number(statement, at)) {
            tokens.push_back(
                {Token::Kind::constant, column, {}, numeric_constant(space, scan_numbers(statement, at))});
        } else if (statement[at] == U'\'') {
            tokens.push_back({Token::Kind::constant, column, {}, character_constant(space, statement, at)});
        } else if (const std::size_t length = name_length(statement.substr(at), cdc_spelling); length > 0) {
            tokens.push_back({Token::Kind::name, column, statement.substr(at, length)});
            at += length;
        } else {
            // A circumflex comes this far only inside the argument of execute or ⎕FX, or from ⍞.
            tokens.push_back(
                {Token::Kind::symbol, column, statement[at] == U'^' ? U"∧" : statement.substr(at, 1)});
            ++at;
        }
    }
    return tokens;
}

}  // namespace interp::cdc
