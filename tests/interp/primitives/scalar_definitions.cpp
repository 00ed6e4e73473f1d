// The tests' own definitions of the scalar functions, computed in `Wide`, and random arguments for them.
#include "tests/interp/primitives/scalar_definitions.hpp"

#include <numbers>

namespace interp::test {
namespace {

/// Appendix E promises exact results of simple operations on integers.
Estimate simple_result(Wide x) {
    const Wide value = representable(x);
    return {value, is_whole(x) && std::abs(x) <= 0x1p53L ? 0 : std::abs(value) * rounding};
}

Estimate library_result(Wide x) { return {representable(x), std::abs(x) * 0x1p-46L}; }
Estimate truth_result(bool truth) { return {truth ? 1.0L : 0.0L}; }

bool close_to_whole(Wide b, Wide whole, Wide ct) { return std::abs(b - whole) <= ct * (1 + std::abs(whole)); }
Wide floor_within(Wide b, Wide ct) {
    return close_to_whole(b, std::round(b), ct) ? std::round(b) : std::floor(b);
}

bool as_truth(Wide b, Wide ct) {
    require(close_to_whole(b, 0, ct) || close_to_whole(b, 1, ct), Fault::domain);
    return b > 0.5L;
}

Estimate residue_definition(Wide a, Wide b, Wide ct) {
    if (a == 0) return {b};
    const Wide quotient = b / a;
    const Wide multiple = floor_within(quotient, ct);
    const Wide remainder = b - a * multiple;
    const Wide value = (remainder < 0) != (a < 0) || std::abs(remainder) >= std::abs(a) ? 0 : remainder;
    const auto short_fraction = [](Wide x) { return is_whole(x * 4) && std::abs(x) < 0x1p40L; };
    // Where rounding can move the floor, or take the remainder up to A, any remainder is accepted.
    const Wide doubt = std::abs(quotient) * rounding + smallest_number;
    const bool unsure = floor_within(quotient - doubt, ct) != floor_within(quotient + doubt, ct) ||
                        equal_within(remainder, a, rounding);
    if (short_fraction(a) && short_fraction(b) && (!unsure || is_whole(quotient))) return {value};
    return {value,
            (unsure ? std::abs(a) : 0) + (std::abs(b) + std::abs(a * multiple)) * rounding + smallest_number};
}

Wide power_definition(Wide a, Wide b, Wide ct) {
    if (a >= 0 || is_whole(b)) return std::pow(a, b);
    for (Wide denominator = 1; denominator < 100; ++denominator) {
        const Wide numerator = std::round(std::abs(b) * denominator);
        if (!equal_within(static_cast<double>(numerator / denominator), std::abs(b), ct)) continue;
        require(std::fmod(denominator, 2) == 1, Fault::domain);
        return (std::fmod(numerator, 2) == 1 ? -1 : 1) * std::pow(-a, b);
    }
    fail(Fault::domain);
}

bool is_pole(Wide x) { return x < 0 && is_whole(x); }

Wide combinations_definition(Wide a, Wide b) {
    const int poles_below = int{is_pole(a)} + int{is_pole(b - a)};
    if (poles_below > int{is_pole(b)}) return 0;
    if (!is_pole(b)) return std::tgamma(b + 1) / (std::tgamma(a + 1) * std::tgamma(b - a + 1));
    require(poles_below == 1, Fault::domain);
    const Wide k = is_pole(a) ? b - a : a;
    return std::pow(-1.0L, k) * combinations_definition(k, k - b - 1);
}

Wide circular_definition(Wide a, Wide b) {
    require(is_whole(a) && std::abs(a) <= 7, Fault::domain);
    switch (static_cast<int>(a)) {
    case -7: return std::atanh(b);
    case -6: return std::acosh(b);
    case -5: return std::asinh(b);
    case -4: return std::sqrt(b * b - 1);
    case -3: return std::atan(b);
    case -2: return std::acos(b);
    case -1: return std::asin(b);
    case 0: return std::sqrt(1 - b * b);
    case 1: return std::sin(b);
    case 2: return std::cos(b);
    case 3: return std::tan(b);
    case 4: return std::sqrt(1 + b * b);
    case 5: return std::sinh(b);
    case 6: return std::cosh(b);
    default: return std::tanh(b);
    }
}

Estimate boolean_definition(char32_t glyph, Wide a, Wide b, Wide ct) {
    const int ones = int{as_truth(a, ct)} + int{as_truth(b, ct)};
    return truth_result((among(U"∧⍲", glyph) ? ones == 2 : ones > 0) == among(U"∧∨", glyph));
}

}  // namespace

void append(Plain& result, Estimate element) {
    result.elements.push_back(element.value);
    result.slack.push_back(element.slack);
}

Wide representable(Wide x) {
    require(std::abs(x) <= largest_number, Fault::domain);
    if (std::abs(x) < smallest_number) return 0;
    return can_hold(Type::real, x) ? static_cast<double>(x) : x;
}

Estimate monadic_definition(char32_t glyph, Wide b, Wide ct) {
    switch (glyph) {
    case U'+': return {b};
    case U'-': return {-b};
    case U'×': return {b > 0 ? 1.0L : b < 0 ? -1.0L : 0.0L};
    case U'÷': return simple_result(1 / b);
    case U'⌈': return {-floor_within(-b, ct)};
    case U'⌊': return {floor_within(b, ct)};
    case U'*': return library_result(std::exp(b));
    case U'⍟': return library_result(std::log(b));
    case U'|': return {std::abs(b)};
    case U'!': return library_result(std::tgamma(b + 1));
    case U'○': return simple_result(std::numbers::pi_v<Wide> * b);
    default: return truth_result(!as_truth(b, ct));
    }
}

Estimate dyadic_definition(char32_t glyph, Wide a, Wide b, Wide ct) {
    switch (glyph) {
    case U'+': return simple_result(a + b);
    case U'-': return simple_result(a - b);
    case U'×': return simple_result(a * b);
    case U'÷': return simple_result(a == 0 && b == 0 ? 1 : a / b);
    case U'⌈': return {a > b ? a : b};
    case U'⌊': return {a < b ? a : b};
    case U'*': return library_result(power_definition(a, b, ct));
    case U'⍟': require(a > 0 && a != 1, Fault::domain); return library_result(std::log(b) / std::log(a));
    case U'|': return residue_definition(a, b, ct);
    case U'!': return library_result(combinations_definition(a, b));
    case U'○': return library_result(circular_definition(a, b));
    case U'<': return truth_result(a < b && !equal_within(a, b, ct));
    case U'≤': return truth_result(a < b || equal_within(a, b, ct));
    case U'=': return truth_result(equal_within(a, b, ct));
    case U'≥': return truth_result(a > b || equal_within(a, b, ct));
    case U'>': return truth_result(a > b && !equal_within(a, b, ct));
    case U'≠': return truth_result(!equal_within(a, b, ct));
    default: return boolean_definition(glyph, a, b, ct);
    }
}

void remap(Plain& array, const std::function<Wide(Wide)>& image) {
    for (Wide& x : array.elements)
        if (const Wide y = image(x); can_hold(array.type, y)) x = representable(y);
}

Plain argument_for(Trial& trial, char32_t glyph, Side side, const Index& shape) {
    const Type type = trial.numeric_type();
    const bool left = side == Side::left;
    Plain array = among(boolean_glyphs, glyph) ? trial.array(type, shape, Spread::bits)
                  : among(U"*!○", glyph)       ? trial.array(type, shape, Spread::small)
                                               : trial.array(type, shape);
    if (glyph == U'○' && left) remap(array, [](Wide x) { return std::fmod(std::floor(std::abs(x)), 7) + 1; });
    if (glyph == U'÷' && !left) remap(array, [](Wide x) { return x == 0 ? 1 : x; });
    if (glyph == U'⍟')
        remap(array,
              [=](Wide x) { return x == 0 || (left && std::abs(x) == 1) ? 2 - Wide(!left) : std::abs(x); });
    if (among(U"*!", glyph) && !trial.one_in(3)) remap(array, [](Wide x) { return std::abs(x); });
    if (among(U"*!", glyph) && trial.one_in(2)) remap(array, [](Wide x) { return std::floor(x); });
    if (among(boolean_glyphs, glyph) && array.count() > 0 && trial.one_in(8)) {
        const Wide stray = trial.one_in(2) ? trial.between(-1, 2) : 1 + trial.tolerance() / 2;
        if (can_hold(type, stray)) array.elements[trial.below(array.count())] = representable(stray);
    }
    return array;
}

}  // namespace interp::test
