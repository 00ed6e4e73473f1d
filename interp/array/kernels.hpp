// The "kernels": loops over stored elements that gain from vector (SIMD) instructions. The Highway library
// compiles them once for each instruction set, and the best that the processor has is chosen at run time. All
// give the same results.
#pragma once

#include <array>

#include "interp/array/element.hpp"

namespace interp {

/// With fewer elements than this, a plain loop is quicker than calling a kernel.
constexpr std::size_t worth_a_kernel = 16;

struct Range {
    std::int64_t least;
    std::int64_t most;
};

/// A matrix within an array: its first element, and the elements from one row to the next.
template <class Pointer>
struct Rows {
    Pointer first;
    std::size_t step;
};

/// The kernels for one element type; null where the type has none. Bits are read and written in whole words.
struct TypedKernels {
    /// Indexed by the type to convert to, from `bit` to `real`.
    std::array<void (*)(void* out, const void* in, std::size_t count), 5> convert{};
    /// The least and greatest of one or more elements. Doubles that are not all 32-bit integers give the
    /// whole range of 64-bit integers.
    Range (*range)(const void* in, std::size_t count) = nullptr;

    /// Reduces each row to one number. Doubles have no `sums`, since the order of addition matters.
    using RowTotals = void (*)(double* out, const void* in, std::size_t rows, std::size_t length);
    RowTotals sums = nullptr;
    RowTotals maxima = nullptr;
    RowTotals minima = nullptr;

    /// Adds each row to 32-bit totals, which must not overflow. For the two narrower integer types.
    void (*add_rows)(std::int32_t* totals, const void* in, std::size_t rows, std::size_t length) = nullptr;
    /// Replaces integers by their running sums, starting from `before`. The sums must not overflow.
    void (*running_sums)(void* elements, std::size_t count, std::int32_t before) = nullptr;

    /// The index of the first element that is exactly `*sought`, or `count` if there is none.
    std::size_t (*find)(const void* in, std::size_t count, const void* sought) = nullptr;
    /// Keeps the elements that the mask marks. `ones` is the number of ones in the mask.
    void (*compress)(void* out, const void* in, const BitWord* mask, std::size_t count,
                     std::size_t ones) = nullptr;
    /// Writes the indices of the mask's ones, counted from `origin`.
    void (*where)(void* out, std::int32_t origin, const BitWord* mask, std::size_t count,
                  std::size_t ones) = nullptr;
    void (*reverse)(void* out, const void* in, std::size_t count) = nullptr;
    /// `rows` and `columns` are those of `in`.
    void (*transpose)(Rows<void*> out, Rows<const void*> in, std::size_t rows, std::size_t columns) = nullptr;
};

struct Kernels {
    /// Indexed by type, from `bit` (which has only `convert`) to `real`.
    std::array<TypedKernels, 5> by_type{};
    std::size_t (*count_ones)(const BitWord* words, std::size_t first, std::size_t count) = nullptr;
    /// Fills `words` whole words with the bits that come before bit `end` of `in`, in reverse order.
    void (*reverse_bits)(BitWord* out, const BitWord* in, std::size_t end, std::size_t words) = nullptr;
    /// A+.×B. Each sum is taken from its last term to its first, as the definition has it.
    void (*matrix_product)(double* out, const double* a, const double* b, std::size_t rows,
                           std::size_t length, std::size_t columns) = nullptr;
    /// As `settle` in numbers.hpp.
    bool (*settle)(double* numbers, std::size_t count) = nullptr;
};

const Kernels& choose_kernels();

inline const Kernels& kernels() {
    static const Kernels& chosen = choose_kernels();
    return chosen;
}

/// Not for `wide` or `item`. Characters use the kernels of `int8`, since they too are bytes.
inline const TypedKernels& kernels_for(Type type) {
    return kernels().by_type[static_cast<std::size_t>(type == Type::character ? Type::int8 : type)];
}

/// Whether a type has the kernels that move and match elements.
constexpr bool has_kernels(Type type) {
    return type != Type::bit && type != Type::wide && type != Type::item;
}

}  // namespace interp
