// Roll, and the numeric functions that are not scalar (section 6), grouped by the file that holds them.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

// random.cpp
Value roll(const Context& cx, const Value& b);
Value deal(const Context& cx, const Value& a, const Value& b);
/// Roll and deal with IBM's generator, for the extended dialects. In APL2, roll reaches into nested arrays.
Value ibm_roll(const Context& cx, const Value& b);
Value ibm_deal(const Context& cx, const Value& a, const Value& b);

// radix.cpp
Value base_value(const Context& cx, const Value& a, const Value& b);
Value represent(const Context& cx, const Value& a, const Value& b);

// matrix_divide.cpp
Value matrix_inverse(const Context& cx, const Value& b);
Value matrix_divide(const Context& cx, const Value& a, const Value& b);

}  // namespace interp
