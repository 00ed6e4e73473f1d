// One seeded case of a property test: a workspace, random arguments, and the comparison of a
// primitive with its definition. A seed gives the same case on every machine.
#pragma once

#include "interp/array/arguments.hpp"
#include "tests/interp/support/plain.hpp"

namespace interp::test {

/// The kind of values that a random array is filled with, as far as its type can hold them.
enum class Spread : std::uint8_t {
    bits,      ///< Evenly mixed, nearly all alike, or in runs.
    small,     ///< Whole numbers and quarters, with many repeats.
    outlier,   ///< Small but for one edge, so that a kernel overflows when partly done.
    edges,     ///< The limits of the type and of the narrower ones.
    anywhere,  ///< Over the whole range of the type.
    cluster,   ///< Just inside and just outside the tolerance of a few whole numbers.
};

using Values = std::vector<Value>;

class Trial {
public:
    explicit Trial(std::uint64_t seed);

    [[nodiscard]] const Context& cx() const { return context_; }
    [[nodiscard]] Wide origin() const { return origin_.as_number(); }
    [[nodiscard]] Wide tolerance() const { return tolerance_.as_number(); }

    std::size_t below(std::size_t bound);
    Wide between(std::int64_t least, std::int64_t most);
    bool one_in(std::size_t n) { return below(n) == 0; }
    char32_t one_of(TextView glyphs) { return glyphs[below(glyphs.size())]; }

    Type numeric_type() { return static_cast<Type>(below(numeric_types)); }
    Type any_type() { return static_cast<Type>(below(numeric_types + 1)); }
    /// A random length, often next to a power of two, where words, vector registers and chunks end.
    std::size_t length(std::size_t most = 1100);
    Index shape(std::size_t rank, std::size_t most_elements = 3000);
    Index any_shape(std::size_t most_elements = 3000) { return shape(below(5), most_elements); }

    Plain array(Type type, const Index& shape, Spread spread);
    Plain array(Type type, const Index& shape) { return array(type, shape, static_cast<Spread>(below(6))); }
    Plain any_array();
    /// An array of these numbers, in a type chosen at random from those that can hold them.
    Plain stored(Index shape, std::vector<Wide> numbers);
    /// A vector; or at times a scalar, if there is one number.
    Plain vector_or_scalar(const std::vector<Wide>& numbers);
    /// Coordinate `k`, in origin 0, by any of the ways to name it.
    Axis axis(std::size_t k, std::size_t rank);

    /// Fails the trial unless the primitive and its definition give the same array or the same error, and the
    /// arguments are left as they were.
    void compare(const std::vector<Plain>& arguments, const std::function<Value(const Values&)>& primitive,
                 const std::function<Plain()>& definition);
    void expect(bool condition, const char* claim);
    /// Adds to what is reported if the case fails.
    void note(TextView text);

private:
    friend void for_seeds(std::uint64_t count, const std::function<void(Trial&)>& property);

    std::uint64_t next();
    Wide element(Type type, Spread spread);
    Value argument(const Plain& array);

    std::uint64_t state_;
    Space space_{std::size_t{1} << 24};
    Attention attention_;
    Value origin_;
    Value tolerance_;
    Value precision_ = Value::integer(10);
    Value random_link_;
    Context context_{space_, attention_, {origin_, tolerance_, precision_, random_link_}};
    std::string notes_;
    std::string failure_;
    bool saw_result_ = false;
};

/// Runs the property on `count` trials, and reports the first seed that fails or leaves words charged. It
/// also fails if few cases give a result, since agreeing on errors alone proves little.
void for_seeds(std::uint64_t count, const std::function<void(Trial&)>& property);

}  // namespace interp::test
