// Scalar functions on arrays: element-by-element extension (section 4) and outer product (section 7).
#pragma once

#include "interp/primitives/scalar/function.hpp"
#include "interp/primitives/scalar/pervasion.hpp"

namespace interp {

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& b);
Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b);
/// Overwrites `b` with the result, if it is a short vector of doubles that nothing else refers to. False,
/// with nothing changed, if that cannot be done.
bool apply_in_place(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b);
/// `apply_monadic` and `apply_dyadic` are like `apply_scalar`, given only one valence of a function. They
/// serve the extended dialects.
Value apply_monadic(const Context& cx, const Valence& f, const Value& b);
Value apply_dyadic(const Context& cx, const Valence& f, const Value& a, const Value& b);
/// The shape of the result of a scalar function (section 4, rules 1 to 3).
Dimensions extended_shape(const View& a, const View& b);
/// Applies the dyadic function to operands that have been lined up with a result of this shape.
Value pair_arguments(const Context& cx, const ScalarFunction& f, Operand a, Operand b, Dimensions shape);
/// Pairs each element of A, taken `stretch` times, with those of B, which are used over again as needed.
Value pair_repeated(const Context& cx, const ScalarFunction& f, const Value& a, std::size_t stretch,
                    const Value& b, Dimensions shape);
Value outer_product(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b);

/// What = or ≠ gives for a character and a number, which always differ.
inline bool on_unequal(const ScalarFunction& f) { return (f.outcomes & equal) == 0; }

}  // namespace interp
