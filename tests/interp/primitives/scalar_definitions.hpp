// The scalar functions of section 4 on single numbers, written independently of the interpreter's definitions
// so that tests can compare the two.
#pragma once

#include "tests/interp/support/trial.hpp"

namespace interp::test {

constexpr TextView relational_glyphs = U"<≤=≥>≠";
constexpr TextView boolean_glyphs = U"∧∨⍲⍱";
constexpr TextView dyadic_glyphs = U"+-×÷⌈⌊*⍟|!○∧∨⍲⍱<≤=≥>≠";
/// A few units in the last place of a double.
constexpr Wide rounding = 0x1p-50L;

inline bool among(TextView glyphs, char32_t glyph) { return glyphs.find(glyph) != TextView::npos; }
inline bool is_whole(Wide x) { return x == std::floor(x); }
inline bool equal_within(Wide a, Wide b, Wide ct) { return std::abs(b - a) <= ct * std::abs(b); }

/// A result, and how far from it a correct one may be.
struct Estimate {
    Wide value = 0;
    Wide slack = 0;
};

void append(Plain& result, Estimate element);
/// The number as it would be stored (appendix E): zero if it is too small, and a DOMAIN ERROR if it is too
/// large or not a number.
Wide representable(Wide x);

Estimate monadic_definition(char32_t glyph, Wide b, Wide ct);
Estimate dyadic_definition(char32_t glyph, Wide a, Wide b, Wide ct);

enum class Side : std::uint8_t { left, right };

/// A numeric argument that is likely to be in the domain of the dyadic function: in a long array of
/// arbitrary numbers, some element would nearly always be outside it.
Plain argument_for(Trial& trial, char32_t glyph, Side side, const Index& shape);
/// Replaces each element by its image, where the array's type can hold that.
void remap(Plain& array, const std::function<Wide(Wide)>& image);

}  // namespace interp::test
