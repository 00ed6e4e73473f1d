// The table of scalar functions: the manual's table 4-1, with the identity elements of section 7. Highway
// includes this file again for each instruction set.
#include "interp/primitives/scalar/steps.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interp/primitives/scalar/table.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "interp/array/lanes-inl.hpp"
#include "interp/primitives/scalar/loops-inl.hpp"
// clang-format on

namespace interp::HWY_NAMESPACE {
namespace {

constexpr std::array functions{
    row<Identity, Plus>({.glyph = U'+', .identity = 0, .algebra = Algebra::sum}),
    row<Negate, Minus>({.glyph = U'-', .identity = 0, .algebra = Algebra::difference}),
    row<Signum, Times>({.glyph = U'×', .identity = 1, .algebra = Algebra::product}),
    row<Reciprocal, Divide>({.glyph = U'÷', .identity = 1}),
    row<Ceiling, Maximum>({.glyph = U'⌈', .identity = -largest_number, .algebra = Algebra::maximum}),
    row<Floor, Minimum>({.glyph = U'⌊', .identity = largest_number, .algebra = Algebra::minimum}),
    row<Exponential, Power>({.glyph = U'*', .identity = 1}),
    row<NaturalLogarithm, Logarithm>({.glyph = U'⍟'}),
    row<Magnitude, Residue>({.glyph = U'|', .identity = 0}),
    row<Factorial, Combinations>({.glyph = U'!', .identity = 1}),
    row<PiTimes, Circular>({.glyph = U'○'}),
    row<Not, void>({.glyph = U'~'}),
    row<void, And>({.glyph = U'∧', .identity = 1, .algebra = Algebra::conjunction}),
    row<void, Or>({.glyph = U'∨', .identity = 0, .algebra = Algebra::disjunction}),
    row<void, Nand>({.glyph = U'⍲'}),
    row<void, Nor>({.glyph = U'⍱'}),
    row<void, Less>({.glyph = U'<', .identity = 0}),
    row<void, NotGreater>({.glyph = U'≤', .identity = 1}),
    row<void, Equal>({.glyph = U'=', .identity = 1, .takes_characters = true}),
    row<void, NotLess>({.glyph = U'≥', .identity = 1}),
    row<void, Greater>({.glyph = U'>', .identity = 0}),
    row<void, NotEqual>({.glyph = U'≠', .identity = 0, .takes_characters = true}),
};

const ScalarFunction* find_row(char32_t glyph) {
    const auto* found = std::ranges::find(functions, glyph, &ScalarFunction::glyph);
    return found == functions.end() ? nullptr : found;
}

}  // namespace
}  // namespace interp::HWY_NAMESPACE

#if HWY_ONCE
namespace interp {

HWY_EXPORT(find_row);

const ScalarFunction* find_scalar_function(char32_t glyph) { return HWY_DYNAMIC_DISPATCH(find_row)(glyph); }

}  // namespace interp
#endif
