// Parsing the phrases of ⎕FRMT, and formatting one value by a phrase and its qualifiers.
#include "interp/primitives/format/frmt_phrases.hpp"

#include "interp/primitives/format/decimal.hpp"
#include "interp/primitives/format/dyadic_format.hpp"

namespace interp {
namespace {

class PhraseParser {
public:
    explicit PhraseParser(TextView text) : rest_(text) {}

    Phrase parse() {
        Phrase all{.kind = Phrase::Kind::group};
        if (peek() != 0) all.members = phrases(0);
        require(peek() == 0, Fault::domain);
        return all;
    }

private:
    static constexpr int nesting_limit = 75;

    char32_t peek() {
        rest_ = characters::trim_left(rest_);
        return rest_.empty() ? 0 : rest_.front();
    }

    bool accept(char32_t c) {
        if (peek() != c) return false;
        rest_.remove_prefix(1);
        return true;
    }

    std::size_t number() {
        require(characters::is_digit(peek()), Fault::domain);
        std::size_t value = 0;
        for (; !rest_.empty() && characters::is_digit(rest_.front()); rest_.remove_prefix(1))
            value = std::min(value * 10 + (rest_.front() - U'0'), std::size_t{1} << 40);
        return value;
    }

    bool at_text() { return peek() == U'⎕' || peek() == U'⍞'; }

    Text text() {
        require(at_text(), Fault::domain);
        const std::size_t end = rest_.find(rest_.front(), 1);
        require(end != TextView::npos, Fault::domain);
        Text between(rest_.substr(1, end - 1));
        rest_.remove_prefix(end + 1);
        return between;
    }

    Text optional_text() { return at_text() ? text() : Text(); }

    bool qualifier(Qualifiers& q) {
        if (accept(U'C'))
            q.commas = true;
        else if (accept(U'T'))
            q.blank_trailing_zeros = true;
        else if (accept(U'Z'))
            q.leading_zeros = true;
        else if (accept(U'L'))
            q.left_justified = true;
        else if (accept(U'R'))
            q.background = text();
        else if (accept(U'M'))
            q.before_negative = text();
        else if (accept(U'N'))
            q.after_negative = text();
        else if (accept(U'P'))
            q.before_nonnegative = text();
        else if (accept(U'Q'))
            q.after_nonnegative = text();
        else if (accept(U'Ⓝ'))
            q.if_negative = optional_text();
        else if (accept(U'Ⓑ'))
            q.if_zero = optional_text();
        else if (accept(U'Ⓟ'))
            q.if_positive = optional_text();
        else
            return false;
        return true;
    }

    void field_sizes(Phrase& phrase, Phrase::Kind kind, bool with_digits) {
        phrase.kind = kind;
        phrase.width = number();
        require(phrase.width > 0 && (!with_digits || accept(U'.')), Fault::domain);
        if (with_digits) phrase.digits = number();
    }

    Phrase phrase(int depth) {
        Phrase phrase;
        if (characters::is_digit(peek())) phrase.repetitions = number();
        if (at_text()) {
            phrase.text = text();
        } else if (accept(U'X')) {
            phrase.text = U" ";
        } else if (accept(U'(')) {
            require(depth < nesting_limit, Fault::limit);
            phrase.kind = Phrase::Kind::group;
            phrase.members = phrases(depth + 1);
            require(accept(U')'), Fault::domain);
        } else if (accept(U'A')) {
            field_sizes(phrase, Phrase::Kind::character, false);
        } else if (accept(U'E')) {
            field_sizes(phrase, Phrase::Kind::exponential, true);
            require(phrase.digits > 0, Fault::domain);
        } else {
            while (qualifier(phrase.qualifiers)) {
            }
            const bool with_digits = accept(U'F');
            require(with_digits || accept(U'I'), Fault::domain);
            field_sizes(phrase, Phrase::Kind::decimal, with_digits);
        }
        return phrase;
    }

    /// The manual asks for a comma between phrases. The real system also took a blank.
    bool separator() {
        const bool blank = rest_.starts_with(U' ');
        return accept(U',') || (blank && peek() != 0 && peek() != U')');
    }

    std::vector<Phrase> phrases(int depth) {
        std::vector<Phrase> list;
        for (bool more = true; more; more = separator()) {
            Phrase next = phrase(depth);
            const bool vacant = next.width == 0 && next.text.empty() && next.members.empty();
            if (next.repetitions > 0 && !vacant) list.push_back(std::move(next));
        }
        return list;
    }

    TextView rest_;
};

/// The digits before the point. Any leading zeros fill out to `width`, and take commas as the digits do.
Text whole_part(const Decimal& number, const Qualifiers& q, std::size_t width) {
    const Text digits = number.whole_part();
    Text reversed;
    for (std::size_t used = 0; used < digits.size() || (q.leading_zeros && reversed.size() < width);) {
        if (q.commas && reversed.size() % 4 == 3)
            reversed += U',';
        else
            reversed += used++ < digits.size() ? digits[digits.size() - used] : U'0';
    }
    return {reversed.rbegin(), reversed.rend()};
}

// Section 8, "Format qualifiers", steps 1 to 3.
Text qualified_field(const Decimal& number, const Phrase& phrase) {
    const Qualifiers& q = phrase.qualifiers;
    const std::optional<Text>& nonzero = number.negative() ? q.if_negative : q.if_positive;
    if (const std::optional<Text>& replacement = number.zero() ? q.if_zero : nonzero)
        return characters::pad_left(*replacement, phrase.width);

    Text tail = number.fraction(std::min(phrase.digits, phrase.width));
    if (q.blank_trailing_zeros) tail = characters::pad_right(number.fraction(number.places()), tail.size());
    tail += number.negative() ? q.after_negative : q.after_nonnegative;
    Text text = number.negative() ? q.before_negative : q.before_nonnegative;
    text += whole_part(number, q, phrase.width - std::min(phrase.width, text.size() + tail.size())) + tail;
    if (text.size() >= phrase.width) return text;

    Text field(phrase.width, U' ');
    for (std::size_t i = 0; i < field.size() && !q.background.empty(); ++i)
        field[i] = q.background[i % q.background.size()];
    return field.replace(q.left_justified ? 0 : field.size() - text.size(), text.size(), text);
}

}  // namespace

bool Phrase::uses_values() const {
    return kind == Kind::group ? std::ranges::any_of(members, &Phrase::uses_values) : kind != Kind::literal;
}

Text Phrase::field(Wide number) const {
    const auto precision = static_cast<std::int64_t>(digits);
    if (kind == Kind::exponential) return formatted_field(number, width, -precision);
    const Text formatted =
        kind == Kind::decimal ? qualified_field(Decimal(number).to_places(precision), *this) : Text();
    return formatted.size() == width ? formatted : Text(width, U'*');
}

Text Phrase::field(char32_t character) const {
    return kind == Kind::character ? Text(width - 1, U' ') + character : Text(width, U'*');
}

Phrase parse_phrases(TextView text) { return PhraseParser(text).parse(); }

}  // namespace interp
