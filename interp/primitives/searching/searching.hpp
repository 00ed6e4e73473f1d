// The functions that look elements up or put them in order (section 6), grouped by the file that holds them.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

// search.cpp
Value index_of(const Context& cx, const Value& a, const Value& b);
Value membership(const Context& cx, const Value& a, const Value& b);

// grade.cpp
Value grade_up(const Context& cx, const Value& b);
Value grade_down(const Context& cx, const Value& b);

}  // namespace interp
