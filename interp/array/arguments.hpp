// The checks that many functions make of their arguments.
#pragma once

#include "interp/array/context.hpp"

namespace interp {

using Integers = boost::container::small_vector<std::int64_t, 4>;

inline void require_numeric(const View& b) { require(!b.is_character(), Fault::domain); }

/// An element in the integer domain, exact at any size.
Wide whole_number_at(const Context& cx, const View& b, std::size_t i);
/// The same, with magnitudes beyond any possible length reduced to 2*60.
std::int64_t integer_at(const Context& cx, const View& b, std::size_t i);
/// The integer in a one-element array.
std::int64_t single_integer(const Context& cx, const Value& b);
/// The same, and not negative.
std::size_t single_count(const Context& cx, const Value& b);
/// The integers of a scalar or vector.
Integers integer_vector(const Context& cx, const Value& b);
/// Checks that all are ones and zeros, and packs them.
std::vector<BitWord> logical_vector(const Context& cx, const View& b);

/// A coordinate, as an axis operator or the choice of symbol gives it (section 6, "Axis operator").
class Axis {
public:
    static Axis first() { return {Kind::first, 0}; }
    static Axis last() { return {Kind::last, 0}; }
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
