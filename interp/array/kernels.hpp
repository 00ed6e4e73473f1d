// Loops over stored elements that gain from vector instructions. Highway compiles them once for each
// instruction set, and the best that the processor has is chosen at run time. All give the same results.
#pragma once

#include <array>

#include "interp/array/element.hpp"

namespace interp {

/// Below this many elements a plain loop is done before a kernel has started.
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

/// For the elements of one type. Bits come and go in whole words.
struct TypedKernels {
    /// To each type from `bit` to `real`.
    std::array<void (*)(void* out, const void* in, std::size_t count), 5> convert{};
    /// Of at least one element. For doubles it spans all 64-bit integers unless all are 32-bit integers.
    Range (*range)(const void* in, std::size_t count) = nullptr;

    /// Of each row. Doubles have no `sums`, since their order matters.
    using RowTotals = void (*)(double* out, const void* in, std::size_t rows, std::size_t length);
    RowTotals sums = nullptr;
    RowTotals maxima = nullptr;
    RowTotals minima = nullptr;

    /// Adds each row to 32-bit totals, which must not overflow. For the two narrower integer types.
    void (*add_rows)(std::int32_t* totals, const void* in, std::size_t rows, std::size_t length) = nullptr;
    /// Of integers, in place, starting from `before`. They must not overflow.
    void (*running_sums)(void* elements, std::size_t count, std::int32_t before) = nullptr;

    /// The place of the first that is exactly `*sought`, or `count`.
    std::size_t (*find)(const void* in, std::size_t count, const void* sought) = nullptr;
    /// `ones` is the number of them in the mask.
    void (*compress)(void* out, const void* in, const BitWord* mask, std::size_t count,
                     std::size_t ones) = nullptr;
    /// The places of the ones, counted from `origin`.
    void (*where)(void* out, std::int32_t origin, const BitWord* mask, std::size_t count,
                  std::size_t ones) = nullptr;
    void (*reverse)(void* out, const void* in, std::size_t count) = nullptr;
    /// `rows` and `columns` are those of `in`.
    void (*transpose)(Rows<void*> out, Rows<const void*> in, std::size_t rows, std::size_t columns) = nullptr;
};

struct Kernels {
    /// From `bit`, which has only `convert`, to `real`.
    std::array<TypedKernels, 5> by_type{};
    std::size_t (*count_ones)(const BitWord* words, std::size_t first, std::size_t count) = nullptr;
    /// Whole words, of the bits that come before bit `end`, from the last of them back.
    void (*reverse_bits)(BitWord* out, const BitWord* in, std::size_t end, std::size_t words) = nullptr;
    /// Each sum is taken from its last term to its first, as the definition has it.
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

/// Not for `wide`. Characters are moved and matched as the bytes that they are.
inline const TypedKernels& kernels_for(Type type) {
    return kernels().by_type[static_cast<std::size_t>(type == Type::character ? Type::int8 : type)];
}

/// Whether a type has the kernels that move and match elements.
constexpr bool has_kernels(Type type) {
    return type != Type::bit && type != Type::wide && type != Type::item;
}

}  // namespace interp
