// Tests the scalar functions (section 4) and outer product (section 7) against scalar_definitions.hpp.
#include <doctest/doctest.h>

#include "interp/primitives/scalar/extension.hpp"
#include "tests/interp/primitives/scalar_definitions.hpp"

namespace interp::test {
namespace {

/// Section 12 makes the relations and boolean functions logical, and a sum floating.
Plain result_for(char32_t glyph, const Plain& a, const Plain& b, const Index& shape) {
    require(among(U"=≠", glyph) || (!a.is_character() && !b.is_character()), Fault::domain);
    const bool logical = among(relational_glyphs, glyph) || among(boolean_glyphs, glyph);
    return {.type = logical ? Type::bit : Type::real,
            .shape = shape,
            .either_representation = !logical && glyph != U'+'};
}

Estimate on_pair(char32_t glyph, const Plain& a, std::size_t i, const Plain& b, std::size_t j, Wide ct) {
    if (a.is_character() != b.is_character()) return {glyph == U'≠' ? 1.0L : 0.0L};
    return dyadic_definition(glyph, a.elements[i], b.elements[j], a.is_character() ? 0 : ct);
}

void compare_dyadic(Trial& t, char32_t glyph, const Plain& a, const Plain& b) {
    t.note({&glyph, 1});
    t.compare(
        {a, b},
        [&](const Values& v) { return apply_scalar(t.cx(), *find_scalar_function(glyph), v[0], v[1]); },
        [&] {
            const bool single_a = a.count() == 1;
            const bool single_b = b.count() == 1;
            require(single_a || single_b || a.rank() == b.rank(), Fault::rank);
            require(single_a || single_b || a.shape == b.shape, Fault::length);
            const bool like_b = single_a && (!single_b || b.rank() > a.rank());
            Plain result = result_for(glyph, a, b, like_b ? b.shape : a.shape);
            for (std::size_t i = 0; i < count_of(result.shape); ++i)
                append(result, on_pair(glyph, a, single_a ? 0 : i, b, single_b ? 0 : i, t.tolerance()));
            return result;
        });
}

void compare_outer(Trial& t, char32_t glyph, const Plain& a, const Plain& b) {
    t.note({&glyph, 1});
    t.compare(
        {a, b},
        [&](const Values& v) { return outer_product(t.cx(), *find_scalar_function(glyph), v[0], v[1]); },
        [&] {
            Plain result = result_for(glyph, a, b, followed_by(a.shape, b.shape));
            for (std::size_t i = 0; i < a.count(); ++i)
                for (std::size_t j = 0; j < b.count(); ++j)
                    append(result, on_pair(glyph, a, i, b, j, t.tolerance()));
            return result;
        });
}

std::array<Index, 2> paired_shapes(Trial& t) {
    const Index shape = t.any_shape(1600);
    if (t.one_in(2)) return {shape, shape};
    const Index other = t.one_in(12) ? t.any_shape(20) : Index(t.one_in(2) ? 0 : t.below(5), 1);
    return t.one_in(2) ? std::array{shape, other} : std::array{other, shape};
}

Plain monadic_argument(Trial& t, char32_t glyph) {
    const Index shape = t.any_shape(1600);
    if (glyph == U'~') return argument_for(t, U'∧', Side::right, shape);
    if (among(U"÷⍟", glyph) && !t.one_in(8)) return argument_for(t, glyph, Side::right, shape);
    const Type type = t.one_in(20) ? Type::character : t.numeric_type();
    Plain b = glyph == U'!' ? t.array(type, shape, Spread::small) : t.array(type, shape);
    if (b.is_character() || t.one_in(8)) return b;
    // The results of * and ! are to reach past a double's range, but stop short of the CYBER's.
    if (glyph == U'*') remap(b, [](Wide x) { return std::abs(x) > 1e18L ? 741 : std::fmod(x, 741); });
    if (glyph == U'!') remap(b, [&](Wide x) { return is_whole(x) ? t.between(0, 176) : x; });
    return b;
}

}  // namespace

TEST_CASE("monadic scalar functions apply to each element") {
    for_seeds(3000, [](Trial& t) {
        const char32_t glyph = t.one_of(U"+-×÷⌈⌊*⍟|!○~");
        const Plain b = monadic_argument(t, glyph);
        t.note({&glyph, 1});
        t.compare(
            {b}, [&](const Values& v) { return apply_scalar(t.cx(), *find_scalar_function(glyph), v[0]); },
            [&] {
                require(!b.is_character(), Fault::domain);
                Plain result = numeric_result(b.shape);
                for (const Wide x : b.elements) append(result, monadic_definition(glyph, x, t.tolerance()));
                return result;
            });
    });
}

TEST_CASE("dyadic scalar functions pair elements and extend a single one") {
    for_seeds(12000, [](Trial& t) {
        const char32_t glyph = t.one_of(dyadic_glyphs);
        const auto [left, right] = paired_shapes(t);
        const Plain a = argument_for(t, glyph, Side::left, left);
        compare_dyadic(t, glyph, a, argument_for(t, glyph, Side::right, right));
    });
}

TEST_CASE("relations on arguments of one type that are alike or nearly so") {
    for_seeds(1500, [](Trial& t) {
        const Type type = t.numeric_type();
        const Index shape = t.any_shape(1600);
        const Spread spread = t.one_in(2) ? Spread::cluster : Spread::edges;
        const Plain a = t.array(type, shape, spread);
        const Plain b = t.array(type, shape, spread);
        compare_dyadic(t, t.one_of(relational_glyphs), a, b);
    });
}

TEST_CASE("only equal and not equal take characters") {
    for_seeds(800, [](Trial& t) {
        const char32_t glyph = t.one_of(t.one_in(5) ? dyadic_glyphs : U"=≠");
        const Index shape = t.any_shape(600);
        Plain a = t.array(Type::character, shape);
        const Type type = t.one_in(3) ? t.numeric_type() : Type::character;
        Plain b = t.array(type, t.one_in(2) ? shape : Index());
        if (t.one_in(2)) std::swap(a, b);
        compare_dyadic(t, glyph, a, b);
        if (a.count() * b.count() < 5000) compare_outer(t, glyph, a, b);
    });
}

TEST_CASE("each circular function within its domain and outside it") {
    for_seeds(600, [](Trial& t) {
        const Wide which = t.between(-8, 8);
        const Type type = t.numeric_type();
        Plain b = t.array(type, t.any_shape(600), Spread::small);
        if ((which <= 0 && which >= -2) || which == -7)
            remap(b, [&](Wide x) { return t.one_in(5000) ? x : std::fmod(x, 1); });
        if (which == -4 || which == -6) remap(b, [](Wide x) { return x == 0 ? 1 : std::ceil(std::abs(x)); });
        compare_dyadic(t, U'○', t.stored({}, {which}), b);
    });
}

TEST_CASE("a negative number has odd roots only") {
    for_seeds(400, [](Trial& t) {
        const Wide denominator = t.one_in(4) ? 2 * t.between(1, 3) : 2 * t.between(1, 3) + 1;
        const Wide exponent = representable(t.between(-7, 7) / denominator);
        const Plain a =
            tabulate(Type::int16, t.any_shape(100), [&](const Index&) { return t.between(-300, -1); });
        compare_dyadic(t, U'*', a, t.stored({}, {exponent}));
    });
}

TEST_CASE("outer product pairs every element with every other") {
    for_seeds(3000, [](Trial& t) {
        const char32_t glyph = t.one_of(dyadic_glyphs);
        Index left = t.shape(t.below(3), 1100);
        Index right = t.shape(t.below(3), 2400 / (count_of(left) + 1));
        if (t.one_in(2)) std::swap(left, right);
        const Plain a = argument_for(t, glyph, Side::left, left);
        compare_outer(t, glyph, a, argument_for(t, glyph, Side::right, right));
    });
}

}  // namespace interp::test
