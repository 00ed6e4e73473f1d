// A⍕B: numbers as text, in fields whose width and precision A gives (section 6, "Dyadic format").
#pragma once

#include "interp/array/context.hpp"

namespace interp {

Value dyadic_format(const Context& cx, const Value& a, const Value& b);

/// One number in a field of the given width, or asterisks. A negative precision is the number of
/// digits of the exponential form.
Text formatted_field(Wide number, std::size_t width, std::int64_t precision);

}  // namespace interp
