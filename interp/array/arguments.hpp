// The checks that many functions make of their arguments.
#pragma once

#include <optional>

#include "interp/array/context.hpp"

namespace interp {

using Integers = boost::container::small_vector<std::int64_t, 4>;

inline void require_numeric(const View& b) { require(b.is_real(), Fault::domain); }

/// The common case of an integer argument: a scalar that needs no tolerance.
inline std::optional<std::int32_t> exact_integer(double b) {
    const auto whole = static_cast<std::int32_t>(std::abs(b) < 0x1p31 ? b : 0);
    return whole == b ? std::optional(whole) : std::nullopt;
}
inline std::optional<std::int32_t> exact_integer(const Value& b) {
    return b.is_number() ? exact_integer(b.as_number()) : std::nullopt;
}

/// An element in the integer domain, exact at any size.
Wide whole_number_at(const Context& cx, const View& b, std::size_t i);
/// The same, with magnitudes beyond any possible length reduced to 2*60.
std::int64_t integer_at(const Context& cx, const View& b, std::size_t i);
/// The integer in a one-element array.
std::int64_t single_integer(const Context& cx, const Value& b);
/// The same, and not negative.
std::size_t single_count(const Context& cx, const Value& b);
/// The integers of a scalar or vector. Where there are prototypes, an empty one may be of any type.
Integers integer_vector(const Context& cx, const Value& b);
/// Of a scalar or vector that is not yet bits: checks that all are ones and zeros, and packs them.
boost::container::small_vector<BitWord, 2> logical_vector(const Context& cx, const View& b);

/// A coordinate, as an axis operator or the choice of symbol gives it (section 6, "Axis operator").
class Axis {
public:
    static Axis first() { return {Kind::first, 0}; }
    static Axis last() { return {Kind::last, 0}; }
    /// In origin 0.
    static Axis at(std::size_t k) { return {Kind::given, static_cast<double>(k)}; }
    static Axis given(const Context& cx, const Value& k);

    /// Whether it lies between two coordinates, as for laminate.
    [[nodiscard]] bool fractional() const { return position_ != std::floor(position_); }
    /// The coordinate in origin 0, for an array of this rank. A scalar has one coordinate here.
    [[nodiscard]] std::size_t within(std::size_t rank) const;
    /// The position that a new coordinate takes.
    [[nodiscard]] std::size_t between(std::size_t rank) const;

private:
    enum class Kind : std::uint8_t { first, last, given };
    Axis(Kind kind, double position) : kind_(kind), position_(position) {}

    Kind kind_;
    double position_;
};

/// An array seen as three coordinates, with the chosen one in the middle.
struct Along {
    std::size_t before;
    std::size_t length;
    std::size_t after;
};

Along along(Dimensions shape, std::size_t axis);

}  // namespace interp
