// The scalar functions of the extended dialects: on complex numbers, and on real ones where APL2 differs from
// table 4-1 of CDC's manual. A result that is not real is sought again in complex arithmetic.
#include "interp/array/complex.hpp"

#include <numbers>

#include "interp/array/items.hpp"
#include "interp/primitives/scalar/definitions.hpp"
#include "interp/primitives/scalar/pervasion.hpp"
#include "interp/primitives/scalar/steps.hpp"

namespace interp {
namespace {

constexpr Complex outside_domain{undefined<double>, 0};
constexpr Complex unit_imaginary{0, 1};

/// Power without CDC's odd roots of negative numbers, since the principal root is complex.
struct PrincipalPower : scalar::Power {
    static double of(double a, double b, Tolerance ct) {
        return a < 0 && b != std::floor(b) ? undefined<double> : Power::of(a, b, ct);
    }
};

/// APL2's residue, which is 0 if B is within the tolerance of a multiple of A, unless both are whole numbers.
struct TolerantResidue : scalar::Residue {
    static double of(double a, double b, Tolerance ct) {
        const double quotient = a == 0 ? 0 : b / a;
        const double whole = std::round(quotient);
        if (whole != 0 && (a != std::floor(a) || b != std::floor(b)) && tolerantly_equal(quotient, whole, ct))
            return 0;
        const double remainder = a == 0 ? b : std::fmod(b, a);
        const double residue = remainder != 0 && (remainder < 0) != (a < 0) ? remainder + a : remainder;
        return residue == a ? 0 : residue;
    }
};

/// Clears the trace that rounding in a logarithm or an angle leaves in a part that should be zero.
Complex without_dust(Complex z) {
    const double dust = 4e-16 * std::abs(z);
    return {std::abs(z.real()) < dust ? 0 : z.real(), std::abs(z.imag()) < dust ? 0 : z.imag()};
}

// McDonnell's floor, which keeps the magnitude of a residue below that of its modulus.
Complex complex_floor(Complex z, Tolerance ct) {
    const Complex below{scalar::tolerant_floor(z.real(), ct), scalar::tolerant_floor(z.imag(), ct)};
    const Complex rest = z - below;
    if (rest.real() + rest.imag() < 1 - ct) return below;
    return below + (rest.real() >= rest.imag() - ct ? Complex(1) : unit_imaginary);
}

Complex complex_power(Complex a, Complex b) {
    if (a == 0.0) return b.real() > 0 ? 0 : outside_domain;
    constexpr double most_products = 1024;
    if (b.imag() != 0 || b.real() != std::floor(b.real()) || std::abs(b.real()) > most_products)
        return without_dust(b == 0.5 ? std::sqrt(a) : std::exp(b * std::log(a)));
    Complex product = 1;
    for (auto n = static_cast<unsigned>(std::abs(b.real())); n > 0; n /= 2, a *= a)
        if (n % 2 == 1) product *= a;
    return b.real() < 0 ? 1.0 / product : product;
}

// Stirling's series, after moving the argument to where it converges quickly.
Complex complex_factorial(Complex z) {
    constexpr double pi = std::numbers::pi;
    if (z.imag() == 0) return scalar::factorial(z.real(), 0.0);
    if (z.real() < -0.5) return pi * z / (std::sin(pi * z) * complex_factorial(-z));
    Complex divisor = 1;
    while (z.real() < 16) divisor *= z += 1;
    const Complex square = 1.0 / (z * z);
    const Complex series =
        (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680 - square / 1188.0)))) /
        z;
    return std::exp((z + 0.5) * std::log(z) - z + series) * std::sqrt(2 * pi) / divisor;
}

/// 8○Z. The APL2 summary gives the sign for real numbers; elsewhere it is that of IBM's Language Reference.
Complex circle_eight(Complex z) {
    const Complex root = std::sqrt(Complex(-1) - z * z + Complex(0, 0));
    if (z.imag() == 0) return {0, z.real() < 0 ? std::abs(root) : -std::abs(root)};
    const bool positive =
        (z.real() > 0 && z.imag() > 0) || (z.real() == 0 && z.imag() > 1) || (z.real() < 0 && z.imag() >= 0);
    return positive ? root : -root;
}

// Adding `Complex(0, 0)` turns a negative zero into a positive one, which decides the sign of a square root.
Complex circle(int which, Complex z) {
    // On a cut along the real axis beyond 1, the value is the one that is reached from below.
    const Complex from_below = z.imag() == 0 && z.real() > 1 ? Complex(z.real(), -0.0) : z;
    switch (which) {
    case 0: return std::sqrt(1.0 - z * z + Complex(0, 0));
    case 1: return std::sin(z);
    case 2: return std::cos(z);
    case 3: return std::tan(z);
    case 4: return std::sqrt(1.0 + z * z);
    case 5: return std::sinh(z);
    case 6: return std::cosh(z);
    case 7: return std::tanh(z);
    case 8: return circle_eight(z);
    case 9: return z.real();
    case 10: return std::abs(z);
    case 11: return z.imag();
    case 12: return std::arg(z);
    case -1: return std::asin(from_below);
    case -2: return std::acos(from_below);
    case -3: return std::atan(z);
    case -4: return std::sqrt(z * z - 1.0 + Complex(0, 0));
    case -5: return std::asinh(z);
    case -6: return std::acosh(z);
    case -7: return std::atanh(z);
    case -8: return -circle_eight(z);
    case -9: return z;
    case -10: return std::conj(z);
    case -11: return unit_imaginary * z;
    default: return without_dust(std::exp(unit_imaginary * z));
    }
}

Complex complex_circular(Complex a, Complex b, Tolerance ct) {
    const double which = tolerant_integer(a.real(), ct);
    return a.imag() == 0 && std::abs(which) <= 12 ? circle(static_cast<int>(which), b) : outside_domain;
}

Complex monadic_of(char32_t glyph, Complex b, Tolerance ct) {
    switch (glyph) {
    case U'+': return std::conj(b);
    case U'-': return -b;
    case U'×': return b / std::abs(b);
    case U'÷': return 1.0 / b;
    case U'⌈': return -complex_floor(-b, ct);
    case U'⌊': return complex_floor(b, ct);
    case U'*': return without_dust(std::exp(b));
    case U'⍟': return std::log(b);
    case U'|': return std::abs(b);
    case U'!': return complex_factorial(b);
    case U'○': return std::numbers::pi * b;
    default: return outside_domain;
    }
}

Complex dyadic_of(char32_t glyph, Complex a, Complex b, Tolerance ct) {
    switch (glyph) {
    case U'+': return a + b;
    case U'-': return a - b;
    case U'×': return a * b;
    case U'÷': return a / b;
    case U'*': return complex_power(a, b);
    case U'⍟': return a == 0.0 ? outside_domain : a == b ? 1 : std::log(b) / std::log(a);
    case U'|': return a == 0.0 ? b : b - a * complex_floor(b / a, ct);
    case U'!': return complex_factorial(b) / (complex_factorial(a) * complex_factorial(b - a));
    case U'○': return complex_circular(a, b, ct);
    default: return outside_domain;
    }
}

/// No value unless the arguments and the result are real.
Value real_result(const Context& cx, const Valence& f, const Value& a, const Value& b) {
    if (!a.is_numeric_scalar() || !b.is_numeric_scalar()) return {};
    const double result = f.on_numbers(a.as_double(), b.as_double(), f.tolerance(cx));
    return in_range(result) ? Value::number(settled(result)) : Value();
}

template <char32_t glyph>
Value monadic_on_scalar(const Context& cx, const Value& /*a*/, const Value& b) {
    static const Valence& f = find_pervasive_function(glyph)->monadic;
    if (Value result = real_result(cx, f, b, b); !result.is_none()) return result;
    return complex_scalar(cx.space(), monadic_of(glyph, complex_of(b), f.tolerance(cx)));
}

template <char32_t glyph>
Value dyadic_on_scalars(const Context& cx, const Value& a, const Value& b) {
    if (glyph == U'=' || glyph == U'≠') return Value::logical(matches(cx, a, b) == (glyph == U'='));
    static const Valence& f = find_pervasive_function(glyph)->dyadic;
    if (Value result = real_result(cx, f, a, b); !result.is_none()) return result;
    return complex_scalar(cx.space(), dyadic_of(glyph, complex_of(a), complex_of(b), f.tolerance(cx)));
}

template <class F>
void redefine_on_reals(Valence& f) {
    f.on_numbers = F::of;
    f.loops[static_cast<std::size_t>(Type::real)] = scalar::plain_loop<F, double>;
    f.loops[static_cast<std::size_t>(Type::wide)] = nullptr;
}

/// CDC's row for the glyph, adapted to the extended dialects.
template <char32_t glyph>
ScalarFunction extended() {
    ScalarFunction f = *find_scalar_function(glyph);
    f.monadic.on_scalars = monadic_on_scalar<glyph>;
    f.dyadic.on_scalars = dyadic_on_scalars<glyph>;
    f.has_real_steps = TextView(U"*⍟○|").find(glyph) == TextView::npos;
    if (glyph == U'*') redefine_on_reals<PrincipalPower>(f.dyadic);
    if (glyph == U'|') redefine_on_reals<TolerantResidue>(f.dyadic);
    // The identity elements of ⌈ and ⌊ are the ends of a double's range, and not of the CYBER's.
    if (std::abs(f.identity.value_or(0)) > 1)
        f.identity = std::copysign(Wide{std::numeric_limits<double>::max()}, f.identity.value_or(0));
    return f;
}

template <char32_t... glyphs>
auto extended_rows() {
    return std::array{extended<glyphs>()...};
}

}  // namespace

const ScalarFunction* find_pervasive_function(char32_t glyph) {
    static const auto rows =
        extended_rows<U'+', U'-', U'×', U'÷', U'⌈', U'⌊', U'*', U'⍟', U'|', U'!', U'○', U'~', U'∧', U'∨',
                      U'⍲', U'⍱', U'<', U'≤', U'=', U'≥', U'>', U'≠'>();
    const auto* found = std::ranges::find(rows, glyph, &ScalarFunction::glyph);
    return found == rows.end() ? nullptr : found;
}

}  // namespace interp
