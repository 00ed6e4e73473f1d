// A scalar function as data: a `ScalarFunction` is one "row" of the table in table.cpp. Scalar extension,
// reduction, scan and the products all work from these rows, and know nothing of any one function.
#pragma once

#include <array>
#include <optional>

#include "interp/array/context.hpp"

namespace interp {

/// Long arrays are worked on in pieces of this size, called chunks: small enough to stay in the cache, and a
/// whole number of words of bits. Interrupts and overflow are noticed between chunks.
constexpr std::size_t chunk_bytes = 8192;
constexpr std::size_t chunk_length(Type type) {
    return type == Type::bit ? 8 * chunk_bytes : chunk_bytes / element_bytes(type);
}

/// Room for a chunk of any type. It is written before it is read.
struct alignas(Space::vector_alignment) Chunk {
    std::array<std::byte, chunk_bytes> bytes;
    [[nodiscard]] void* data() { return bytes.data(); }
};

/// Section 4, "Relational functions": exactly one of these is true of two numbers.
enum Outcome : std::uint8_t { less = 1, equal = 2, greater = 4 };

/// Applies a function to at most a chunk of elements of one storage type. The results have that type,
/// or are bits if the function is logical. False means that a wider type must be tried. A monadic
/// function ignores `a`.
using Loop = bool (*)(void* results, const void* a, const void* b, std::size_t count, Tolerance ct);

/// The monadic or the dyadic form of a function.
struct Valence {
    /// By storage type; null where the function has no loop for that type.
    std::array<Loop, numeric_types> loops{};
    /// The function on single numbers. If the result is not `in_range`, the loops must be tried instead.
    double (*on_numbers)(double a, double b, Tolerance ct) = nullptr;
    /// The function on any two simple scalars, or boxes. Null except in the extended dialects.
    Value (*on_scalars)(const Context&, const Value& a, const Value& b) = nullptr;
    bool logical = false;
    bool tolerant = false;

    [[nodiscard]] Loop loop(Type type) const { return loops[static_cast<std::size_t>(type)]; }
    /// The narrowest type whose loop can be trusted for arguments of this one.
    [[nodiscard]] Type first_type(Type type, Tolerance ct) const {
        return tolerant && !exact_on_integers(ct) ? std::max(type, Type::real) : type;
    }
    [[nodiscard]] Tolerance tolerance(const Context& cx) const {
        return tolerant ? cx.tolerance() : cx.domain_tolerance();
    }
};

/// The inner loops of reduction and scan, in doubles or in `Wide`. False means a result out of range.
template <class R>
struct Steps {
    /// Folds the elements into `total`, from right to left.
    bool (*fold)(const R* a, std::size_t count, R& total, Tolerance ct) = nullptr;
    /// Replaces each element by the running total, from left to right.
    bool (*accumulate)(R* elements, std::size_t count, Tolerance ct) = nullptr;
};

/// Marks the functions whose reduction or scan can take a shorter way than its definition.
enum class Algebra : std::uint8_t {
    none,
    sum,
    difference,
    product,
    maximum,
    minimum,
    conjunction,
    disjunction
};

struct ScalarFunction {
    char32_t glyph = 0;
    Valence monadic{};
    Valence dyadic{};
    Steps<double> real_steps{};
    Steps<Wide> wide_steps{};
    std::optional<Wide> identity{};
    Algebra algebra = Algebra::none;
    /// For a relation, the set of `Outcome`s for which it holds; 0 for any other function.
    std::uint8_t outcomes = 0;
    /// False if `real_steps` cannot be trusted, as where real arguments may have a complex result.
    bool has_real_steps = true;
    /// True of = and ≠ alone.
    bool takes_characters = false;

    template <class R>
    [[nodiscard]] const Steps<R>& steps() const {
        if constexpr (std::is_same_v<R, double>)
            return real_steps;
        else
            return wide_steps;
    }
};

/// The row for a function of table 4-1, other than roll. Null for any other glyph.
const ScalarFunction* find_scalar_function(char32_t glyph);

}  // namespace interp
