// The types in which an array's elements are stored, and templates that read, write, copy and fill elements
// of any of them, so that a primitive is written once for all types.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "interp/array/bits.hpp"

namespace interp {

/// The floating type for the rare numbers between a double's largest and the CYBER's, 1.26E322.
using Wide = long double;
/// A position in the atomic vector.
using Character = char8_t;

/// How an array's elements are stored. Each numeric type holds every value of those before it. `bit` is the
/// manual's logical representation; all other numbers are its floating point, however narrowly stored. The
/// types up to `character` are called "packed". An `item` is a whole `Value`, for the extended dialects
/// (items.hpp). `held` is no APL array's type: it marks a block that owns a `Held` (array.hpp).
enum class Type : std::uint8_t { bit, int8, int16, int32, real, wide, character, item, held };

constexpr std::size_t numeric_types = 6;
constexpr bool is_integer_type(Type type) { return type <= Type::int32; }

/// Calls `f.operator()<T>()` with the C++ type of a numeric element; `bool` stands for packed bits.
template <class F>
decltype(auto) with_numeric_type(Type type, F f) {
    switch (type) {
    case Type::bit: return f.template operator()<bool>();
    case Type::int8: return f.template operator()<std::int8_t>();
    case Type::int16: return f.template operator()<std::int16_t>();
    case Type::int32: return f.template operator()<std::int32_t>();
    case Type::real: return f.template operator()<double>();
    default: return f.template operator()<Wide>();
    }
}

/// Like `with_numeric_type`, for `int8`, `int16` and `int32` only.
template <class F>
decltype(auto) with_integer_type(Type type, F f) {
    if (type == Type::int8) return f.template operator()<std::int8_t>();
    return type == Type::int16 ? f.template operator()<std::int16_t>()
                               : f.template operator()<std::int32_t>();
}

/// Like `with_numeric_type`, for characters too.
template <class F>
decltype(auto) with_packed_type(Type type, F f) {
    if (type == Type::character) return f.template operator()<Character>();
    return with_numeric_type(type, f);
}

/// The storage type for `double` or `Wide`.
template <class R>
constexpr Type real_type = std::is_same_v<R, double> ? Type::real : Type::wide;

constexpr Type wider(Type type) { return static_cast<Type>(static_cast<int>(type) + 1); }

/// The size of one element, of any type but `bit`.
constexpr std::size_t element_bytes(Type type) {
    static_assert(sizeof(Wide) == 16);
    constexpr std::array<std::uint8_t, 9> sizes{0, 1, 2, 4, 8, 16, 1, 8, 8};
    return sizes[static_cast<std::size_t>(type)];
}

constexpr std::size_t bytes_for(Type type, std::size_t count) {
    return type == Type::bit ? words_for_bits(count) * sizeof(BitWord) : count * element_bytes(type);
}

/// The address of an element; for bits, of one that begins a word.
inline const void* address_of(Type type, const void* data, std::size_t i) {
    return static_cast<const std::byte*>(data) + bytes_for(type, i);
}
inline void* address_of(Type type, void* data, std::size_t i) {
    return static_cast<std::byte*>(data) + bytes_for(type, i);
}

/// The narrowest type other than `bit` for integers from `least` to `most`.
constexpr Type integer_type(std::int64_t least, std::int64_t most) {
    const std::int64_t reach = std::max(most, -(least + 1));
    if (reach <= std::numeric_limits<std::int8_t>::max()) return Type::int8;
    if (reach <= std::numeric_limits<std::int16_t>::max()) return Type::int16;
    return reach <= std::numeric_limits<std::int32_t>::max() ? Type::int32 : Type::real;
}

/// The narrowest type other than `bit` for one number.
inline Type type_for(double number) {
    if (!(std::abs(number) <= 0x1p31)) return Type::real;
    const auto whole = static_cast<std::int64_t>(number);
    return static_cast<double>(whole) == number ? integer_type(whole, whole) : Type::real;
}

template <class T>
T load(const void* data, std::size_t i) {
    if constexpr (std::is_same_v<T, bool>)
        return (static_cast<const BitWord*>(data)[i / word_bits] >> (i % word_bits) & 1) != 0;
    else
        return static_cast<const T*>(data)[i];
}

template <class T>
void store(void* data, std::size_t i, T element) {
    if constexpr (std::is_same_v<T, bool>) {
        BitWord& word = static_cast<BitWord*>(data)[i / word_bits];
        word = (word & ~(BitWord{1} << (i % word_bits))) | BitWord{element} << (i % word_bits);
    } else {
        static_cast<T*>(data)[i] = std::move(element);
    }
}

template <class T>
void copy_run(void* to, std::size_t at, const void* from, std::size_t first, std::size_t count) {
    if constexpr (std::is_same_v<T, bool>) {
        copy_bits(static_cast<BitWord*>(to), at, static_cast<const BitWord*>(from), first, count);
    } else {
        std::copy_n(static_cast<const T*>(from) + first, count, static_cast<T*>(to) + at);
    }
}

template <class T>
void fill_run(void* to, std::size_t at, std::size_t count, const T& element) {
    if constexpr (std::is_same_v<T, bool>) {
        const BitWord bits = element ? ~BitWord{0} : 0;
        write_bits(static_cast<BitWord*>(to), at, count, [=](std::size_t, std::size_t) { return bits; });
    } else {
        std::fill_n(static_cast<T*>(to) + at, count, element);
    }
}

/// What take and expand supply: a blank or a zero.
template <class T>
constexpr T fill_element = std::is_same_v<T, Character> ? T(' ') : T(0);

}  // namespace interp
