// Scalar functions on arrays: element-by-element extension (section 4) and outer product (section 7).
#pragma once

#include "interp/scalar/function.hpp"

namespace interp {

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& b);
Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b);
Value outer_product(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b);

/// What = or ≠ gives for a character and a number, which always differ.
inline bool on_unequal(const ScalarFunction& f) { return f.dyadic.on_numbers(0, 1, 0) == 1; }

}  // namespace interp
