// Reading and writing a single element by exact indices, as loops mostly do.
#pragma once

#include "interp/array/arguments.hpp"

namespace interp {

/// Extends `offset` by the index along one more coordinate, in origin 0. False unless that is an exact
/// integer and in range.
inline bool index_by(std::size_t& offset, std::size_t length, double position) {
    const std::optional<std::int32_t> exact = exact_integer(position);
    offset = offset * length + static_cast<std::size_t>(exact.value_or(0));
    return exact && static_cast<std::size_t>(*exact) < length;
}

/// Stores a number in place. False, with nothing stored, unless the array is of bits, integers or doubles
/// that can hold it.
inline bool store_number(Array& array, std::size_t offset, double number) {
    if (array.type() == Type::real) store(array.data(), offset, number);
    if (array.type() >= Type::real) return array.type() == Type::real;
    const std::optional<std::int32_t> exact = exact_integer(number);
    const auto store_as = [&]<class T> {
        const bool fits = exact && static_cast<T>(*exact) == *exact;
        if (fits) store(array.data(), offset, static_cast<T>(*exact));
        return fits;
    };
    return array.type() == Type::bit ? store_as.operator()<bool>()
                                     : with_integer_type(array.type(), store_as);
}

}  // namespace interp
