// A scalar function as data. Scalar extension, reduction, scan and the products all work from
// these rows, and know nothing of any one function.
#pragma once

#include <array>
#include <optional>

#include "interp/array/context.hpp"

namespace interp {

/// Elements are worked on a chunk at a time: few enough to stay in the cache, a whole number of words
/// of bits, and the interval at which interrupts and overflow are noticed.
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

struct Valence {
    /// By storage type; null where the function has no loop for that type.
    std::array<Loop, numeric_types> loops{};
    /// On single numbers. A result that is not `in_range` must be sought through the loops.
    double (*on_numbers)(double a, double b, Tolerance ct) = nullptr;
    /// On any two simple scalars, or boxes. Only the later dialects' functions have it.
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

/// The steps of the composite functions, in doubles or in `Wide`. False is a result out of range.
template <class R>
struct Steps {
    /// From right to left, into `total`.
    bool (*fold)(const R* a, std::size_t count, R& total, Tolerance ct) = nullptr;
    /// From left to right, leaving each running total.
    bool (*accumulate)(R* elements, std::size_t count, Tolerance ct) = nullptr;
};

/// What lets a reduction or scan take a shorter way than its definition.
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
    /// Those for which a relation holds; 0 for any other function.
    std::uint8_t outcomes = 0;
    /// False if the steps cannot be trusted, as where real arguments may have a complex result.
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

/// The rows of table 4-1, but for roll. Null if the glyph is not among them.
const ScalarFunction* find_scalar_function(char32_t glyph);

}  // namespace interp
