// The scalar functions on single numbers (section 4).
//
// Each is a type whose `of` is its definition, for `double` and for `Wide`; outside the domain it
// returns NaN or an infinity. A function may add `of_integers`, which must agree with `of` and is
// given a type wide enough not to overflow, and `of_bits`, for 64 logical elements at once.
#pragma once

#include <numbers>

#include "interp/primitives/scalar/function.hpp"

namespace interp::scalar {

/// Properties that a definition overrides.
struct Arithmetic {
    static constexpr bool logical = false;   ///< Its results are logical (section 12).
    static constexpr bool tolerant = false;  ///< It needs ⎕CT (appendix A).
};
struct Logic : Arithmetic {
    static constexpr bool logical = true;
};
struct Relation : Logic {
    static constexpr bool tolerant = true;
};

// The longer definitions, in transcendental.cpp.
template <class R>
R power(R a, R b, Tolerance ct);
template <class R>
R factorial(R b, Tolerance ct);
template <class R>
R combinations(R a, R b, Tolerance ct);
template <class R>
R circular(R a, R b, Tolerance ct);

// Section 4, "Floor and ceiling".
template <class R>
R tolerant_floor(R b, Tolerance ct) {
    const R below = std::floor(b);
    const bool up = b > 0 ? b - below >= R(0.5) : b - below > R(0.5);
    const R nearest = up ? below + 1 : below;
    return near_integer(b, nearest, ct) ? nearest : below;
}

/// 0 or 1, or `undefined`.
template <class R>
R truth(R b, Tolerance ct) {
    if (near_integer(b, R(0), ct)) return 0;
    return near_integer(b, R(1), ct) ? 1 : undefined<R>;
}

struct Identity : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return b;
    }
    template <class I>
    static I of_integers(I b) {
        return b;
    }
};

struct Negate : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return -b;
    }
    template <class I>
    static I of_integers(I b) {
        return static_cast<I>(-b);
    }
};

struct Signum : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return of_integers(b);
    }
    template <class I>
    static I of_integers(I b) {
        return static_cast<I>(int{b > 0} - int{b < 0});
    }
};

struct Reciprocal : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return 1 / b;
    }
};

struct Floor : Identity {
    static constexpr bool tolerant = true;
    template <class R>
    static R of(R b, Tolerance ct) {
        return tolerant_floor(b, ct);
    }
};

struct Ceiling : Floor {
    template <class R>
    static R of(R b, Tolerance ct) {
        return -tolerant_floor(-b, ct);
    }
};

struct Exponential : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return std::exp(b);
    }
};

struct NaturalLogarithm : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return std::log(b);
    }
};

struct Magnitude : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return std::abs(b);
    }
    template <class I>
    static I of_integers(I b) {
        return static_cast<I>(b < 0 ? -b : b);
    }
};

struct Factorial : Arithmetic {
    template <class R>
    static R of(R b, Tolerance ct) {
        return factorial(b, ct);
    }
};

struct PiTimes : Arithmetic {
    template <class R>
    static R of(R b, Tolerance /*ct*/) {
        return std::numbers::pi_v<R> * b;
    }
};

struct Not : Logic {
    template <class R>
    static R of(R b, Tolerance ct) {
        return 1 - truth(b, ct);
    }
    static BitWord of_bits(BitWord b) { return ~b; }
};

struct Plus : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return a + b;
    }
    template <class I>
    static I of_integers(I a, I b) {
        return static_cast<I>(a + b);
    }
};

struct Minus : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return a - b;
    }
    template <class I>
    static I of_integers(I a, I b) {
        return static_cast<I>(a - b);
    }
};

struct Times : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return a * b;
    }
    template <class I>
    static I of_integers(I a, I b) {
        return static_cast<I>(a * b);
    }
};

struct Divide : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return a == 0 && b == 0 ? 1 : a / b;
    }
};

struct Maximum : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return std::max(a, b);
    }
    template <class I>
    static I of_integers(I a, I b) {
        return std::max(a, b);
    }
};

struct Minimum : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return std::min(a, b);
    }
    template <class I>
    static I of_integers(I a, I b) {
        return std::min(a, b);
    }
};

struct Power : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return power(a, b, ct);
    }
};

struct Logarithm : Arithmetic {
    // The quotient is taken in `Wide`, so that 10⍟1000 is exactly 3.
    template <class R>
    static R of(R a, R b, Tolerance /*ct*/) {
        return a > 0 && a != 1 ? static_cast<R>(std::log(Wide{b}) / std::log(Wide{a})) : undefined<R>;
    }
};

// Section 4, "Residue". The floor is tolerant, so a B just under a multiple of A can leave a
// remainder of the wrong sign; the manual asks for zero there. Rounding can also leave one as large
// as A, which is taken as zero too (inferred).
struct Residue : Arithmetic {
    static constexpr bool tolerant = true;
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        if (a == 0) return b;
        const R quotient = b / a;
        if (std::isinf(quotient)) return 0;
        const R remainder = b - a * tolerant_floor(quotient, ct);
        if (std::isinf(remainder)) return remainder;
        return (remainder < 0) != (a < 0) || std::abs(remainder) >= std::abs(a) ? 0 : remainder;
    }
    template <class I>
    static I of_integers(I a, I b) {
        if (a == 0) return b;
        const auto remainder = static_cast<I>(b % a);
        return remainder != 0 && (remainder < 0) != (a < 0) ? static_cast<I>(remainder + a) : remainder;
    }
};

struct Combinations : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return combinations(a, b, ct);
    }
};

struct Circular : Arithmetic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return circular(a, b, ct);
    }
};

struct And : Logic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return truth(a, ct) * truth(b, ct);
    }
    static BitWord of_bits(BitWord a, BitWord b) { return a & b; }
};

struct Nand : Logic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return 1 - And::of(a, b, ct);
    }
    static BitWord of_bits(BitWord a, BitWord b) { return ~(a & b); }
};

struct Nor : Logic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return Not::of(a, ct) * Not::of(b, ct);
    }
    static BitWord of_bits(BitWord a, BitWord b) { return ~(a | b); }
};

struct Or : Logic {
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return 1 - Nor::of(a, b, ct);
    }
    static BitWord of_bits(BitWord a, BitWord b) { return a | b; }
};

// Section 4, "Relational functions": less, equal and greater exclude one another. A relation is
// the set of those three outcomes for which it holds.
template <bool if_less, bool if_equal, bool if_greater>
struct Comparison : Relation {
    static constexpr std::uint8_t outcomes =
        (if_less ? less : 0) | (if_equal ? equal : 0) | (if_greater ? greater : 0);

    template <class R>
    static bool holds(R a, R b, Tolerance ct) {
        const R margin = ct * std::abs(b);
        return (if_less && b - a > margin) || (if_greater && a - b > margin) ||
               (if_equal && std::abs(b - a) <= margin);
    }
    template <class R>
    static R of(R a, R b, Tolerance ct) {
        return holds(a, b, ct) ? 1 : 0;
    }
    template <class I>
    static bool of_integers(I a, I b) {
        return (if_less && a < b) || (if_equal && a == b) || (if_greater && a > b);
    }
    static BitWord of_bits(BitWord a, BitWord b) {
        return (if_less ? ~a & b : 0) | (if_equal ? ~(a ^ b) : 0) | (if_greater ? a & ~b : 0);
    }
};

using Less = Comparison<true, false, false>;
using NotGreater = Comparison<true, true, false>;
using Equal = Comparison<false, true, false>;
using NotLess = Comparison<false, true, true>;
using Greater = Comparison<false, false, true>;
using NotEqual = Comparison<true, false, true>;

}  // namespace interp::scalar
