// Power, factorial, combinations and the circular functions (section 4).
#include "interp/primitives/scalar/definitions.hpp"

namespace interp::scalar {
namespace {

template <class R>
bool is_odd(R whole) {
    return std::fmod(whole, R(2)) != 0;
}

// Section 4, "Power": the sign of a negative number to the power `p`, from the first convergent of
// its continued fraction that is within the tolerance. It is undefined for an even denominator.
Wide sign_of_root(Wide p, Tolerance ct) {
    p = std::abs(p);
    Wide numerator = 1;
    Wide denominator = 0;
    Wide previous_numerator = 0;
    Wide previous_denominator = 1;
    for (Wide rest = p; denominator < 0x1p62L;) {
        const Wide term = std::floor(rest);
        previous_numerator = std::exchange(numerator, term * numerator + previous_numerator);
        previous_denominator = std::exchange(denominator, term * denominator + previous_denominator);
        if (rest == term || tolerantly_equal(settled(numerator / denominator), p, ct)) {
            if (!is_odd(denominator)) break;
            return is_odd(numerator) ? -1 : 1;
        }
        rest = 1 / (rest - term);
    }
    return undefined<Wide>;
}

Wide log_gamma(Wide x, int& sign) { return ::lgammal_r(x, &sign); }

// B things taken K at a time, for a whole K that is not negative. Each partial product is itself a
// binomial coefficient, so whole results are exact.
Wide falling_quotient(Wide k, Wide b) {
    Wide result = 1;
    for (int i = 1; i <= k && std::isfinite(result); ++i) result = result * (b - k + i) / i;
    return result;
}

Wide whole_combinations(Wide a, Wide b) {
    if (b >= 0) return a < 0 || a > b ? 0 : falling_quotient(std::min(a, b - a), b);
    if (a < 0 && a > b) return 0;
    const Wide k = a >= 0 ? a : b - a;
    return (is_odd(k) ? -1 : 1) * falling_quotient(std::min(k, -b - 1), k - b - 1);
}

Wide gamma_quotient(Wide a, Wide b) {
    int sign_b = 0;
    int sign_a = 0;
    int sign_difference = 0;
    const Wide logarithm =
        log_gamma(b + 1, sign_b) - log_gamma(a + 1, sign_a) - log_gamma(b - a + 1, sign_difference);
    return sign_b * sign_a * sign_difference * std::exp(logarithm);
}

}  // namespace

template <class R>
R power(R a, R b, Tolerance ct) {
    if (b == 2) return a * a;
    if (a >= 0 && b == R(0.5)) return std::sqrt(a);
    if (a >= 0 || b == std::floor(b)) return std::pow(a, b);
    return static_cast<R>(sign_of_root(b, ct)) * std::pow(-a, b);
}

template <class R>
R factorial(R b, Tolerance ct) {
    const R whole = tolerant_integer(b, ct);
    if (whole < 0) return undefined<R>;
    if (whole != b || b > 200) return static_cast<R>(std::tgamma(Wide{b} + 1));
    Wide product = 1;
    for (int i = 2; static_cast<R>(i) <= b; ++i) product *= i;
    return static_cast<R>(product);
}

// Section 4, "Combinations-of": where a factorial has a pole, the limit is taken.
template <class R>
R combinations(R a, R b, Tolerance ct) {
    const R whole_a = tolerant_integer(a, ct);
    const R whole_b = tolerant_integer(b, ct);
    if (!std::isnan(whole_a) && !std::isnan(whole_b))
        return static_cast<R>(whole_combinations(whole_a, whole_b));
    if (whole_b < 0) return undefined<R>;
    if (whole_a < 0 || tolerant_integer(b - a, ct) < 0) return 0;
    constexpr R short_product = 100;
    return static_cast<R>(whole_a < short_product ? falling_quotient(whole_a, b) : gamma_quotient(a, b));
}

template <class R>
R circular(R a, R b, Tolerance ct) {
    const R which = tolerant_integer(a, ct);
    if (!(std::abs(which) <= 7)) return undefined<R>;
    switch (static_cast<int>(which)) {
    case 0: return std::sqrt((1 - b) * (1 + b));
    case 1: return std::sin(b);
    case 2: return std::cos(b);
    case 3: return std::tan(b);
    case 4: return std::hypot(R(1), b);
    case 5: return std::sinh(b);
    case 6: return std::cosh(b);
    case 7: return std::tanh(b);
    case -1: return std::asin(b);
    case -2: return std::acos(b);
    case -3: return std::atan(b);
    case -4: return std::sqrt((b - 1) * (b + 1));
    case -5: return std::asinh(b);
    case -6: return std::acosh(b);
    default: return std::atanh(b);
    }
}

template double power(double, double, Tolerance);
template Wide power(Wide, Wide, Tolerance);
template double factorial(double, Tolerance);
template Wide factorial(Wide, Tolerance);
template double combinations(double, double, Tolerance);
template Wide combinations(Wide, Wide, Tolerance);
template double circular(double, double, Tolerance);
template Wide circular(Wide, Wide, Tolerance);

}  // namespace interp::scalar
