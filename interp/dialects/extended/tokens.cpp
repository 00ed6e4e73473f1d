// Splits a statement of APL2 or Rationalized APL into tokens, and works out the values of its constants.
#include <numbers>

#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/extended.hpp"
#include "interp/dialects/extended/grammar.hpp"

namespace interp::extended {
namespace {

using characters::capital;

/// A complex number written as in 1D90. Multiples of a right angle are exact.
Complex from_degrees(double magnitude, double degrees) {
    const double quarters = std::fmod(degrees, 360) / 90;
    if (quarters != std::floor(quarters)) return magnitude * std::polar(1.0, quarters * std::numbers::pi / 2);
    constexpr std::array<Complex, 4> directions{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return magnitude * directions.at(static_cast<std::size_t>(quarters + 4) % 4);
}

class Tokenizer {
public:
    Tokenizer(Space& space, const Grammar& grammar, TextView line, std::size_t& at)
        : space_(space), grammar_(grammar), line_(line), at_(at) {}

    std::vector<Token> run() {
        while (at_ < line_.size() && line_[at_] != U'⋄' && line_[at_] != U'⍝') {
            if (line_[at_] == U' ')
                ++at_;
            else if (starts_number(line_, at_) || is_infinity())
                take_numbers();
            else if (line_[at_] == U'\'')
                take_text();
            else
                take_word();
        }
        return std::move(tokens_);
    }

private:
    [[nodiscard]] bool is_infinity() const {
        return grammar_.symbol_constants && char_at(line_, at_) == U'¯';
    }

    double real_number() {
        const std::size_t start = at_;
        const Wide number = scan_real(line_, at_);
        if (std::abs(number) > std::numeric_limits<double>::max()) throw Malformed(start, Fault::domain);
        return static_cast<double>(number);
    }

    Value number() {
        if (!starts_number(line_, at_)) {
            ++at_;
            return Value::number(infinity);
        }
        Complex z = real_number();
        const char32_t mark = capital(char_at(line_, at_));
        if ((mark == U'J' || (grammar_.polar_constants && (mark == U'D' || mark == U'R'))) &&
            starts_number(line_, at_ + 1)) {
            ++at_;
            const double second = real_number();
            z = mark == U'J'   ? Complex(z.real(), second)
                : mark == U'D' ? from_degrees(z.real(), second)
                               : z * std::polar(1.0, second);
        }
        if (char_at(line_, at_) == U'¯' || (char_at(line_, at_) == U'.' && starts_number(line_, at_)))
            throw Malformed(at_);
        return complex_scalar(space_, z);
    }

    Value list_of(std::span<const Value> numbers) {
        NewArray list(space_, Type::item, numbers.size());
        std::ranges::copy(numbers, list.elements<Value>().begin());
        return list.finish();
    }

    // In vector notation the first of a list may be an operand, and the last may be indexed, so each of those
    // is a token by itself.
    void take_numbers() {
        std::vector<Value> numbers;
        std::vector<std::size_t> columns;
        while (starts_number(line_, at_) || is_infinity()) {
            columns.push_back(at_);
            numbers.push_back(number());
            while (char_at(line_, at_) == U' ') ++at_;
        }
        if (!grammar_.vector_notation && numbers.size() > 1)
            return tokens_.push_back({Token::Kind::constant, columns.front(), {}, list_of(numbers)});
        tokens_.push_back({Token::Kind::constant, columns.front(), {}, numbers.front()});
        if (numbers.size() > 2)
            tokens_.push_back({Token::Kind::numbers,
                               columns[1],
                               {},
                               list_of(std::span(numbers).subspan(1, numbers.size() - 2))});
        if (numbers.size() > 1)
            tokens_.push_back({Token::Kind::constant, columns.back(), {}, numbers.back()});
    }

    void take_text() {
        const std::size_t start = at_;
        const Text content = scan_quoted(line_, at_);
        tokens_.push_back(
            {Token::Kind::constant,
             start,
             {},
             content.size() == 1 ? character_scalar(content.front()) : text_vector(space_, content)});
    }

    void take_word() {
        constexpr std::size_t longest_name = 255;
        const std::size_t length = name_length(line_.substr(at_), grammar_.spelling);
        if (length > longest_name) throw Malformed(at_, Fault::limit);
        const TextView word = line_.substr(at_, std::max<std::size_t>(length, 1));
        if (word == U"∘" && grammar_.symbol_constants)
            tokens_.push_back(
                {Token::Kind::constant, at_, {}, array_of(space_, {}, std::array{text_vector(space_, {})})});
        else
            tokens_.push_back(
                {length > 0 ? Token::Kind::name : Token::Kind::symbol, at_, word == U"^" ? U"∧" : word});
        at_ += word.size();
    }

    Space& space_;
    const Grammar& grammar_;
    TextView line_;
    std::size_t& at_;
    std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(Space& space, const Grammar& grammar, TextView line, std::size_t& at) {
    return Tokenizer(space, grammar, line, at).run();
}

}  // namespace interp::extended
