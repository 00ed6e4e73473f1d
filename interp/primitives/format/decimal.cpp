// Finding a number's decimal digits, rounding them, and writing them out.
#include "interp/primitives/format/decimal.hpp"

#include <charconv>

#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

constexpr auto powers_of_ten = [] {
    std::array<std::uint64_t, 20> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
    return powers;
}();

}  // namespace

Decimal::Decimal(Wide number, int kept) : negative_(number < 0) {
    const Wide magnitude = std::abs(number);
    const auto nearest = static_cast<double>(magnitude);
    char* const first = digits_.data();
    char* const last = first + digits_.size();
    if (nearest < 1e15 && nearest == static_cast<double>(static_cast<std::int64_t>(nearest))) {
        count_ = static_cast<int>(std::to_chars(first, last, static_cast<std::int64_t>(nearest)).ptr - first);
        exponent_ = count_ - 1;
    } else if (nearest != magnitude || kept != most_digits || !take_by_integers(nearest)) {
        constexpr auto form = std::chars_format::scientific;
        const char* end = nearest == magnitude ? std::to_chars(first, last, nearest, form, kept - 1).ptr
                                               : std::to_chars(first, last, magnitude, form, kept - 1).ptr;
        // d.dddddddddddddde+xx
        const char* exponent_sign = first + kept + 2;
        std::from_chars(exponent_sign + 1, end, exponent_);
        if (*exponent_sign == '-') exponent_ = -exponent_;
        std::copy_n(first + 2, kept - 1, first + 1);
        count_ = kept;
    }
    drop_trailing_zeros();
}

// A quicker way than `to_chars` to the fifteen digits of a number of moderate size, whose binary fraction
// times a power of ten is exact in 128 bits. False for any other number.
bool Decimal::take_by_integers(double magnitude) {
    __extension__ using Long = unsigned __int128;
    if (magnitude < 1e-3 || magnitude >= 1e13) return false;
    const auto bits = std::bit_cast<std::uint64_t>(magnitude);
    const int binary_exponent = static_cast<int>(bits >> 52) - 1023;
    const Long fraction = (bits & low_bits(52)) | std::uint64_t{1} << 52;
    const int shift = 52 - binary_exponent;
    // 1233÷4096 is near enough 10⍟2 that this is the exponent, or one less.
    exponent_ = binary_exponent * 1233 >> 12;
    Long scaled = fraction * powers_of_ten[static_cast<std::size_t>(most_digits - 1 - exponent_)];
    if (scaled >> shift >= powers_of_ten[most_digits])
        scaled = fraction * powers_of_ten[static_cast<std::size_t>(most_digits - 1 - ++exponent_)];
    // A half goes to the even neighbour, as it does in `to_chars`.
    auto digits =
        static_cast<std::uint64_t>((scaled + (Long{1} << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift);
    if (digits == powers_of_ten[most_digits]) ++exponent_;
    for (const std::uint64_t zeros : {100'000'000, 10'000, 100})
        if (digits % zeros == 0) digits /= zeros;
    count_ = static_cast<int>(std::to_chars(digits_.data(), digits_.data() + digits_.size(), digits).ptr -
                              digits_.data());
    return true;
}

void Decimal::write_fixed(Character* end, std::size_t places) const {
    const auto digit = [this](int i) {
        return static_cast<Character>(i >= 0 && i < count_ ? digits_[static_cast<std::size_t>(i)] : '0');
    };
    for (auto place = static_cast<int>(places); place > 0; --place) *--end = digit(exponent_ + place);
    if (places > 0) *--end = '.';
    for (int i = 0; i < static_cast<int>(whole_digits()); ++i) *--end = digit(exponent_ - i);
    if (negative_) *--end = characters::position(U'¯');
}

void Decimal::drop_trailing_zeros() {
    while (count_ > 0 && digits_[static_cast<std::size_t>(count_ - 1)] == '0') --count_;
    if (count_ > 0) return;
    exponent_ = 0;
    negative_ = false;
}

Decimal Decimal::to_significant(std::int64_t digits) const {
    if (digits >= count_) return *this;
    Decimal rounded = *this;
    auto kept = static_cast<std::size_t>(std::max<std::int64_t>(digits, 0));
    if (digits >= 0 && digits_[kept] >= '5') {
        while (kept > 0 && digits_[kept - 1] == '9') --kept;
        if (kept > 0) {
            ++rounded.digits_[kept - 1];
        } else {
            rounded.digits_[kept++] = '1';
            ++rounded.exponent_;
        }
    }
    rounded.count_ = static_cast<int>(kept);
    rounded.drop_trailing_zeros();
    return rounded;
}

Text Decimal::digits_from(int first, std::size_t count) const {
    Text text(count, U'0');
    for (int i = std::max(first, 0); i < count_ && static_cast<std::size_t>(i - first) < count; ++i)
        text[static_cast<std::size_t>(i - first)] =
            static_cast<char32_t>(digits_[static_cast<std::size_t>(i)]);
    return text;
}

Text Decimal::fraction(std::size_t places) const {
    return places == 0 ? Text() : U'.' + digits_from(exponent_ + 1, places);
}

Text Decimal::mantissa(std::size_t digits) const {
    return sign() + digits_from(0, 1) + (digits > 1 ? U'.' + digits_from(1, digits - 1) : Text());
}

Text Decimal::exponent_part() const {
    return (exponent_ < 0 ? U"E¯" : U"E") + characters::from_ascii(std::to_string(std::abs(exponent_)));
}

Text exact_text(Wide number) {
    std::array<char, 64> digits{};
    const auto narrow = static_cast<double>(number);
    const bool whole = std::abs(narrow) < 1e15 && narrow == std::floor(narrow);
    char* const last = digits.data() + digits.size();
    const char* end = narrow == number
                          ? std::to_chars(digits.data(), last, narrow,
                                          whole ? std::chars_format::fixed : std::chars_format::general)
                                .ptr
                          : std::to_chars(digits.data(), last, number).ptr;
    Text text;
    for (const char c : std::string_view(digits.data(), end)) {
        const bool padding = c == '0' && (text.ends_with(U'E') || text.ends_with(U"E¯"));
        if (c != '+' && !padding) text += c == '-' ? U'¯' : characters::capital(static_cast<char32_t>(c));
    }
    return text;
}

}  // namespace interp
