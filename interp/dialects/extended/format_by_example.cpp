// Format by example: the left argument is a model of the result, so that '55.50'⍕12.5 is 12.50.
//
// Each digit of the model is a control character, and the text around the digits is a "decorator", such as $.
// A decorator that "floats" moves up against the number. The controls are:
//
// - 5, an ordinary digit; 0, pad with zeros to here; 9, likewise unless the number is zero;
// - 1, float the decorator and show it only if negative; 2, only if not negative; 3, always; 4, do not float;
// - 6, the next decorator ends the field; 7, it stands for E; 8, fill empty places from ⎕FC.
//
// IBM's APL2 Language Summary lists them; their details are those of the APL2 Language Reference.
#include "interp/array/arguments.hpp"
#include "interp/dialects/extended/display.hpp"

namespace interp::extended {
namespace {

using characters::is_digit;

bool has(TextView text, TextView any) { return text.find_first_of(any) != TextView::npos; }

/// The model for one number: its digits, with the decorators on either side.
struct Field {
    Text before{};
    Text whole{};
    /// The model from its decimal point on.
    Text fraction{};
    Text after{};
    /// After a 7: the decorator that stands for E, and the field of the exponent.
    Text scale_mark{};
    std::vector<Field> exponent{};

    [[nodiscard]] Text digits() const { return whole + fraction; }
};

/// The length of the digits that `text` begins with. A point or a comma belongs to them only if a digit
/// follows it, and no 6 has just made it the decorator that ends the field.
std::size_t digits_length(TextView text) {
    std::size_t length = 0;
    for (bool point = false; length < text.size(); ++length) {
        const bool digit_follows = length + 1 < text.size() && is_digit(text[length + 1]);
        const bool punctuation =
            (text[length] == U'.' && !std::exchange(point, true)) || (text[length] == U',' && length > 0);
        const bool ends_field = length > 0 && text[length - 1] == U'6';
        if (!is_digit(text[length]) && (ends_field || !punctuation || !digit_follows)) break;
    }
    return length;
}

TextView take_text(TextView& model, std::size_t length) {
    return std::exchange(model, model.substr(std::min(length, model.size()))).substr(0, length);
}

TextView take_decorators(TextView& model, std::size_t most = TextView::npos) {
    std::size_t length = 0;
    while (length < std::min(most, model.size()) && digits_length(model.substr(length)) == 0) ++length;
    return take_text(model, length);
}

Field take_field(TextView& model, bool is_exponent = false) {
    Field field{.before = Text(take_decorators(model))};
    const TextView digits = model.substr(0, digits_length(model));
    require(!digits.empty(), Fault::domain);
    model.remove_prefix(digits.size());
    field.whole = digits.substr(0, digits.find(U'.'));
    field.fraction = digits.substr(field.whole.size());
    if (has(digits, U"7") && !is_exponent) {
        field.scale_mark = take_decorators(model, 1);
        field.exponent.push_back(take_field(model, true));
        return field;
    }
    // A blank begins the next field, and so does whatever follows the decorator after a 6.
    field.after = has(digits, U"6") ? take_text(model, 1) : take_decorators(model, model.find(U' '));
    if (!has(model, U"0123456789")) field.after += std::exchange(model, {});
    return field;
}

/// The control, '1', '2' or '3', that floats the decorator on one side; 0 if there is none, or a 4 cancels
/// it.
char32_t floating_control(const Field& field, bool left) {
    const Text all = field.digits();
    const std::size_t at = left ? all.find_first_of(U"123") : all.find_last_of(U"123");
    const Text& own_side = left || field.fraction.empty() ? field.whole : field.fraction;
    const std::size_t four = all.find(U'4');
    const bool countered =
        field.fraction.empty() ? four != Text::npos && (four < at) == left : has(own_side, U"4");
    return countered || at == Text::npos ? 0 : all[at];
}

/// Lays digits into the part of a model on one side of the point. Both are given in order away from the
/// point. Nothing if the digits do not fit.
std::optional<Text> laid(TextView model, TextView digits, bool zero, const FormatControl& control) {
    const auto reach = [model](TextView codes) { return model.find_last_of(codes) + 1; };
    const std::size_t padded = reach(zero ? U"0" : U"09");
    Text text;
    for (std::size_t at = 0; at < model.size(); ++at) {
        const char32_t empty = at < reach(U"8") ? control.fill : U' ';
        if (model[at] == U',') {
            text += !digits.empty() || at < padded ? control.comma : empty;
        } else if (!digits.empty()) {
            text += digits.front();
            digits.remove_prefix(1);
        } else {
            text += at < padded ? U'0' : empty;
        }
    }
    return digits.empty() ? std::optional(text) : std::nullopt;
}

Text backwards(TextView text) { return {text.rbegin(), text.rend()}; }

std::size_t digit_count(TextView model) {
    return static_cast<std::size_t>(std::ranges::count_if(model, is_digit));
}

/// The digits and the point, as wide as their model.
std::optional<Text> digit_text(const Field& field, const Decimal& shown, const FormatControl& control) {
    const Text whole = shown.exponent() < 0 || shown.zero() ? Text() : backwards(shown.whole_part());
    const std::optional<Text> left = laid(backwards(field.whole), whole, shown.zero(), control);
    if (!left) return std::nullopt;
    if (field.fraction.empty()) return backwards(*left);
    const Text places = shown.places() == 0 ? Text() : shown.fraction(shown.places()).substr(1);
    const Text right =
        laid(TextView(field.fraction).substr(1), places, shown.zero(), control).value_or(Text());
    const bool has_places = !places.empty() || right.starts_with(U'0') || has(field.fraction, U"8");
    return backwards(*left) + (has_places ? control.point : U' ') + right;
}

Text decorator_text(TextView decorator, char32_t code, bool negative, const FormatControl& control) {
    Text text(decorator);
    std::ranges::replace(text, control.blank, U' ');
    return (code == U'1' && !negative) || (code == U'2' && negative) ? Text(text.size(), U' ') : text;
}

Text field_text(const Field& field, double number, const FormatControl& control) {
    const auto places = static_cast<std::int64_t>(digit_count(field.fraction));
    Decimal shown = Decimal(number, most_digits).to_places(places);
    Text scale;
    if (!field.exponent.empty()) {
        const auto whole_digits = static_cast<int>(digit_count(field.whole));
        shown = Decimal(number, most_digits).to_significant(whole_digits + places);
        const int exponent = shown.zero() ? 0 : shown.exponent() + 1 - whole_digits;
        shown = shown.scaled_by(-exponent);
        scale = field.scale_mark + field_text(field.exponent.front(), exponent, control);
    }
    require(!shown.negative() || has(field.digits(), U"12"), Fault::domain);
    const std::optional<Text> fitted = digit_text(field, shown, control);
    const Text digits = fitted ? *fitted : control.overflow_text(field.digits().size());
    const char32_t left = floating_control(field, true);
    const char32_t right = floating_control(field, false);
    // A decorator that floats moves up to the nearest digit.
    const std::size_t lead = left != 0 ? std::min(digits.find_first_not_of(U' '), digits.size()) : 0;
    const std::size_t end = right != 0 ? std::max(digits.find_last_not_of(U' ') + 1, lead) : digits.size();
    return Text(lead, U' ') + decorator_text(field.before, left, shown.negative(), control) +
           digits.substr(lead, end - lead) + decorator_text(field.after, right, shown.negative(), control) +
           Text(digits.size() - end, U' ') + scale;
}

}  // namespace

Value format_by_example(const Context& cx, TextView model, const Value& b) {
    const FormatControl control(cx);
    const View right(b);
    require_numbers(cx, right);
    constexpr std::size_t longest_model = 4096;
    require(model.size() <= longest_model, Fault::limit);
    std::vector<Field> fields;
    for (TextView rest = model; fields.empty() || !rest.empty();) fields.push_back(take_field(rest));
    require(fields.size() == 1 || fields.size() == right.last_length() || right.rank() == 0, Fault::length);
    const std::size_t repeats = fields.size() == 1 ? right.last_length() : 1;
    const Dimensions leading = right.shape().first(right.rank() - std::min<std::size_t>(right.rank(), 1));
    require(element_count(std::array{element_count(leading), repeats, model.size()}) / 8 <=
                cx.space().available(),
            Fault::ws_full);
    Text text;
    for (std::size_t i = 0; i < (right.rank() == 0 ? fields.size() : right.count()); ++i) {
        cx.poll();
        text += field_text(fields[i % fields.size()],
                           static_cast<double>(right.number(right.rank() == 0 ? 0 : i)), control);
    }
    return text_array(cx.space(), leading, repeats * model.size(), text);
}

}  // namespace interp::extended
