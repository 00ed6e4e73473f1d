// Complex scalars, for the extended dialects. There is no packed complex type: each such number is a `Value`
// that refers to a pair of doubles, and an array of them is an array of items (items.hpp).
#pragma once

#include <complex>

#include "interp/array/numbers.hpp"

namespace interp {

using Complex = std::complex<double>;

/// Gives an ordinary number if the imaginary part is zero. DOMAIN ERROR if either part is out of range.
inline Value complex_scalar(Space& space, Complex z) {
    require(in_range(z.real()) && in_range(z.imag()), Fault::domain);
    if (settled(z.imag()) == 0) return Value::number(settled(z.real()));
    const std::size_t parts = 2;
    Array* pair = Array::create(space, Type::real, Dimensions(&parts, 1));
    store(pair->data(), 0, settled(z.real()));
    store(pair->data(), 1, z.imag());
    return Value::adopt_complex(pair);
}

/// DOMAIN ERROR unless it is a numeric scalar.
inline Complex complex_of(const Value& scalar) {
    if (scalar.is_complex())
        return {load<double>(scalar.array().data(), 0), load<double>(scalar.array().data(), 1)};
    require(scalar.is_numeric_scalar(), Fault::domain);
    return scalar.as_double();
}

inline bool tolerantly_equal(Complex a, Complex b, Tolerance ct) {
    return std::abs(b - a) <= ct * std::abs(b);
}

}  // namespace interp
