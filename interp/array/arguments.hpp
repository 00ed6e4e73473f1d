// The checks that many primitives make of their arguments: reading integers, logical vectors and axes out of
// values, and throwing the right APL error if that cannot be done.
#pragma once

#include <optional>

#include "interp/array/context.hpp"

namespace interp {

using Integers = boost::container::small_vector<std::int64_t, 4>;

inline void require_numeric(const View& b) { require(b.is_real(), Fault::domain); }
/// `require_numeric`, except that in APL2 an empty array of any type will do.
inline void require_numbers(const Context& cx, const View& b) {
    if (b.count() > 0 || cx.space().rules().nesting != Nesting::floating) require_numeric(b);
}

/// The common case of an integer argument: a scalar that needs no tolerance.
inline std::optional<std::int32_t> exact_integer(double b) {
    const auto whole = static_cast<std::int32_t>(std::abs(b) < 0x1p31 ? b : 0);
    return whole == b ? std::optional(whole) : std::nullopt;
}
inline std::optional<std::int32_t> exact_integer(const Value& b) {
    return b.is_number() ? exact_integer(b.as_number()) : std::nullopt;
}

/// Element `i` as a whole number, exact at any size. DOMAIN ERROR unless it is within tolerance of one.
Wide whole_number_at(const Context& cx, const View& b, std::size_t i);
/// `whole_number_at` as an integer. Magnitudes beyond any possible length are reduced to 2*60.
std::int64_t integer_at(const Context& cx, const View& b, std::size_t i);
/// The integer in a one-element array.
std::int64_t single_integer(const Context& cx, const Value& b);
/// The integer in a one-element array, which must not be negative.
std::size_t single_count(const Context& cx, const Value& b);
/// The integers of a scalar or vector.
Integers integer_vector(const Context& cx, const Value& b);
/// Packs a numeric scalar or vector into bits. DOMAIN ERROR unless all its elements are ones and zeros.
boost::container::small_vector<BitWord, 2> logical_vector(const Context& cx, const View& b);

/// The coordinate that a function works along: `[K]` if that is given, or else the first or last, as the
/// symbol implies (section 6, "Axis operator").
class Axis {
public:
    static Axis first() { return {Kind::first, 0}; }
    static Axis last() { return {Kind::last, 0}; }
    /// Coordinate `k`, counted from 0.
    static Axis at(std::size_t k) { return {Kind::given, static_cast<double>(k)}; }
    /// From the value in the brackets, which is counted from ⎕IO.
    static Axis given(const Context& cx, const Value& k);

    /// Whether it lies between two coordinates, as for laminate.
    [[nodiscard]] bool fractional() const { return position_ != std::floor(position_); }
    /// The coordinate in origin 0, for an array of this rank. A scalar has one coordinate here.
    [[nodiscard]] std::size_t within(std::size_t rank) const;
    /// For a fractional axis: the position in origin 0 that the new coordinate takes.
    [[nodiscard]] std::size_t between(std::size_t rank) const;

private:
    enum class Kind : std::uint8_t { first, last, given };
    Axis(Kind kind, double position) : kind_(kind), position_(position) {}

    Kind kind_;
    double position_;
};

/// An array seen as three coordinates, with the chosen one in the middle. `before` and `after` are the
/// products of the dimensions on either side, so `after` is also the step along the chosen coordinate.
struct Along {
    std::size_t before;
    std::size_t length;
    std::size_t after;
};

Along along(Dimensions shape, std::size_t axis);

}  // namespace interp
