// The CYBER's range of numbers (appendix E), and tolerance (section 8, "Comparison tolerance").
//
// Arithmetic is done in doubles. A result that is infinite or NaN is not trusted: the whole
// operation is done again in `Wide`, and only if that fails too is it a DOMAIN ERROR.
#pragma once

#include <cmath>
#include <limits>
#include <span>

#include "interp/array/view.hpp"

namespace interp {

constexpr Wide largest_number = 0x1p1070L;
constexpr double smallest_number = 0x1p-975;

/// What a function on single numbers returns for an argument outside its domain.
template <class R>
constexpr R undefined = std::numeric_limits<R>::quiet_NaN();

inline bool in_range(double x) { return std::abs(x) <= std::numeric_limits<double>::max(); }
inline bool in_range(Wide x) { return std::abs(x) <= largest_number; }

/// To "settle" a result is to make it a number that APL may show: zero if it is below the CYBER's smallest,
/// and never a negative zero.
inline double settled(double x) { return std::abs(x) < smallest_number ? 0 : x; }
/// Also rounds to a double whatever fits one, so that a number's precision does not depend on whether others
/// in its array needed `Wide`.
inline Wide settled(Wide x) {
    return std::abs(x) <= std::numeric_limits<double>::max() ? settled(static_cast<double>(x)) : x;
}

/// Settles each result, and says whether all are in range.
template <class R>
bool settle(std::span<R> results) {
    bool all_in_range = true;
    for (R& x : results) {
        all_in_range &= in_range(x);
        x = settled(x);
    }
    return all_in_range;
}

/// Runs `attempt<double>`, then if need be `attempt<Wide>`; each gives no value when it fails. DOMAIN ERROR
/// if both do. Doubles are not tried if an argument is already `wide`.
template <class Attempt>
Value in_doubles_or_wide(Type widest_argument, Attempt attempt) {
    Value result = widest_argument == Type::wide ? Value() : attempt.template operator()<double>();
    if (result.is_none()) result = attempt.template operator()<Wide>();
    require(!result.is_none(), Fault::domain);
    return result;
}

/// Repacks a new result in the narrowest type that holds it, but never as `bit`, which would make it logical.
/// DOMAIN ERROR if it needs `Wide` and the dialect has no such numbers.
Value narrowed(Space& space, Value result);

/// The value of ⎕CT.
using Tolerance = double;

/// Whether no two 32-bit integers are equal under this tolerance, and no quotient of two has a
/// tolerant floor above its exact one. Integer loops rely on it.
constexpr bool exact_on_integers(Tolerance ct) { return ct < 1e-10; }

template <class R>
bool tolerantly_equal(R a, R b, Tolerance ct) {
    return std::abs(b - a) <= ct * std::abs(b);
}

/// Whether `x` is within the tolerance of `whole`, its nearest integer.
template <class R>
bool near_integer(R x, R whole, Tolerance ct) {
    return std::abs(x - whole) <= ct * (1 + std::abs(whole));
}

/// The integer that `x` stands for, or `undefined`.
template <class R>
R tolerant_integer(R x, Tolerance ct) {
    const R whole = std::round(x);
    return near_integer(x, whole, ct) ? whole : undefined<R>;
}

}  // namespace interp
