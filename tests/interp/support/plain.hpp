// `Plain`, the tests' model of an array. It has no packing and no sharing, so the manual's definitions can be
// written on it as they stand, and compared with what the interpreter gives.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "interp/array/numbers.hpp"

namespace interp::test {

/// Dimensions, or the position of one element in origin 0.
using Index = std::vector<std::size_t>;

struct Plain {
    /// The type that an argument is stored in. Results are compared only as logical, floating or character.
    Type type = Type::real;
    Index shape{};
    /// A character is its position in the atomic vector.
    std::vector<Wide> elements{};
    /// How far each element of a result may be off; empty if all must be exact.
    std::vector<Wide> slack{};
    /// Set where section 12 does not say whether the result is logical or floating.
    bool either_representation = false;

    [[nodiscard]] std::size_t rank() const { return shape.size(); }
    [[nodiscard]] std::size_t count() const { return elements.size(); }
    [[nodiscard]] bool is_character() const { return type == Type::character; }
    [[nodiscard]] Wide fill() const { return is_character() ? ' ' : 0; }
    [[nodiscard]] std::size_t offset(const Index& index) const;
    [[nodiscard]] Wide at(const Index& index) const { return elements.at(offset(index)); }
};

std::size_t count_of(const Index& shape);
Index inserted(Index index, std::size_t k, std::size_t element);
Index removed(Index index, std::size_t k);
Index followed_by(Index first, const Index& second);

/// Visits every position in odometer order.
void for_each_index(const Index& shape, const std::function<void(const Index&)>& visit);
Plain tabulate(Type type, const Index& shape, const std::function<Wide(const Index&)>& element);
/// A numeric result, of either representation, whose elements are yet to be appended.
Plain numeric_result(Index shape);
/// Many functions treat a scalar as a one-element vector.
Plain at_least_vector(Plain array);
bool can_hold(Type type, Wide number);

Value to_value(Space& space, const Plain& array);
Plain to_plain(const Value& value);

/// Says how a result differs from what was expected; empty if the two agree.
std::string difference(const Plain& actual, const Plain& expected);
std::string describe(const Plain& array);

}  // namespace interp::test
