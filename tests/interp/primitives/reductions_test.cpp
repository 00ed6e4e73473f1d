// Tests reduction, scan and inner product on random arrays, against their definitions (section 7).
#include "interp/primitives/reductions/reductions.hpp"

#include <doctest/doctest.h>

#include "interp/primitives/scalar/extension.hpp"
#include "tests/interp/primitives/scalar_definitions.hpp"

namespace interp::test {
namespace {

/// A chain of these functions magnifies a difference in the last place without bound. Their steps are
/// therefore taken by the interpreter's own scalar function, which has its own tests.
constexpr TextView sensitive_glyphs = U"÷*⍟|!○";

Wide one_step(Trial& t, char32_t glyph, Wide a, Wide b) {
    if (!among(sensitive_glyphs, glyph)) return dyadic_definition(glyph, a, b, t.tolerance()).value;
    Space& space = t.cx().space();
    const Value result =
        apply_scalar(t.cx(), *find_scalar_function(glyph), wide_scalar(space, a), wide_scalar(space, b));
    return View(result).number(0);
}

Wide identity_of(char32_t glyph) {
    if (among(U"⌈⌊", glyph)) return glyph == U'⌊' ? largest_number : -largest_number;
    require(!among(U"⍟○⍲⍱", glyph), Fault::domain);
    return among(U"×÷*!∧≤=≥", glyph) ? 1 : 0;
}

/// Reduces from right to left, with the slack that any other order of addition or multiplication needs.
Estimate folded(Trial& t, char32_t glyph, std::span<const Wide> terms) {
    if (terms.empty()) return {identity_of(glyph)};
    Wide total = terms.back();
    for (std::size_t i = terms.size() - 1; i-- > 0;) total = one_step(t, glyph, terms[i], total);
    if (among(sensitive_glyphs, glyph)) return {total, std::abs(total) * 1e-9L};
    if (!among(U"+-×", glyph))
        return {total, is_whole(total) && std::abs(total) <= 0x1p48L ? 0 : std::abs(total) * rounding};
    Wide magnitude = glyph == U'×' ? std::abs(total) : 0;
    if (glyph != U'×')
        for (const Wide x : terms) magnitude += std::abs(x);
    if (magnitude <= 0x1p53L && std::ranges::all_of(terms, is_whole)) return {total};
    return {total, (magnitude * rounding + smallest_number) * static_cast<Wide>(terms.size())};
}

std::vector<Wide> vector_along(const Plain& b, std::size_t k, const Index& others) {
    std::vector<Wide> vector;
    for (Index at = inserted(others, k, 0); at[k] < b.shape[k]; ++at[k]) vector.push_back(b.at(at));
    return vector;
}

/// A random argument whose partial results stay in range, since which of them overflow depends on the order
/// of the work.
Plain operand_for(Trial& t, char32_t glyph, const Index& shape) {
    if (among(sensitive_glyphs, glyph)) {
        const Type type = static_cast<Type>(t.below(numeric_types - 1));
        Plain b = t.array(type, shape, Spread::small);
        remap(b, [](Wide x) { return std::fmod(std::floor(std::abs(x)), 3) + 1; });
        return b;
    }
    Plain b = argument_for(t, glyph, Side::right, shape);
    if (among(U"+-", glyph)) remap(b, [](Wide x) { return std::clamp(x, -0x1p1050L, 0x1p1050L); });
    if (glyph == U'×') {
        std::size_t factors = 0;
        remap(b, [&](Wide x) {
            if (x == 0 || std::abs(x) == 1) return x;
            const bool moderate = std::abs(x) > 0x1p-20L && std::abs(x) < 0x1p33L;
            return moderate && t.one_in(1 + b.count() / 20) && ++factors < 30 ? x : std::copysign(1.0L, x);
        });
    }
    return b;
}

void compare_reduce(Trial& t, char32_t glyph, const Plain& given) {
    const Plain b = at_least_vector(given);
    const std::size_t k = t.below(b.rank());
    const Axis axis = t.axis(k, b.rank());
    t.note({&glyph, 1});
    t.compare(
        {given}, [&](const Values& v) { return reduce(t.cx(), *find_scalar_function(glyph), v[0], axis); },
        [&] {
            require(!b.is_character() || among(U"=≠", glyph), Fault::domain);
            Plain result = numeric_result(removed(b.shape, k));
            if (b.shape[k] == 1) return Plain{b.type, result.shape, b.elements};
            for_each_index(result.shape, [&](const Index& at) {
                const std::vector<Wide> terms = vector_along(b, k, at);
                if (!b.is_character() || terms.empty()) return append(result, folded(t, glyph, terms));
                // After the first step, a character is compared with a number, and so is unequal.
                const bool equal = terms.size() == 2 && terms[0] == terms[1];
                append(result, {equal == (glyph == U'=') ? 1.0L : 0.0L});
            });
            return result;
        });
}

void compare_scan(Trial& t, char32_t glyph, const Plain& given) {
    const Plain b = at_least_vector(given);
    const std::size_t k = t.below(b.rank());
    const Axis axis = t.axis(k, b.rank());
    t.note({&glyph, 1});
    t.compare(
        {given}, [&](const Values& v) { return scan(t.cx(), *find_scalar_function(glyph), v[0], axis); },
        [&] {
            require(!b.is_character(), Fault::domain);
            Plain result = numeric_result(given.shape);
            result.elements = result.slack = b.elements;
            for_each_index(removed(b.shape, k), [&](const Index& others) {
                const std::vector<Wide> terms = vector_along(b, k, others);
                for (Index at = inserted(others, k, 0); at[k] < terms.size(); ++at[k]) {
                    const Estimate total = folded(t, glyph, std::span(terms).first(at[k] + 1));
                    result.elements[b.offset(at)] = total.value;
                    result.slack[b.offset(at)] = total.slack;
                }
            });
            return result;
        });
}

Plain inner_definition(Trial& t, char32_t f, char32_t g, const Plain& a, const Plain& b) {
    const std::size_t a_length = a.shape.back();
    const std::size_t b_length = b.shape.front();
    require(a_length == b_length || a_length == 1 || b_length == 1, Fault::length);
    const Index rows = removed(a.shape, a.rank() - 1);
    const Index columns = removed(b.shape, 0);
    Plain result = numeric_result(followed_by(rows, columns));
    std::vector<Wide> terms(a_length == 1 ? b_length : a_length);
    for (std::size_t i = 0; i < count_of(rows); ++i) {
        for (std::size_t j = 0, width = count_of(columns); j < width; ++j) {
            for (std::size_t k = 0; k < terms.size(); ++k) {
                const Wide x = a.elements[i * a_length + k % a_length];
                const Wide y = b.elements[k % b_length * width + j];
                const bool same = a.type == b.type && x == y;
                terms[k] =
                    a.is_character() || b.is_character() ? Wide(same == (g == U'=')) : one_step(t, g, x, y);
            }
            append(result, folded(t, f, terms));
        }
    }
    return result;
}

void compare_inner(Trial& t, char32_t f, char32_t g, const Plain& a, const Plain& b) {
    t.note(Text{f, U'.', g});
    t.compare(
        {a, b},
        [&](const Values& v) {
            return inner_product(t.cx(), *find_scalar_function(f), *find_scalar_function(g), v[0], v[1]);
        },
        [&] { return inner_definition(t, f, g, at_least_vector(a), at_least_vector(b)); });
}

std::array<Index, 2> inner_shapes(Trial& t, std::size_t longest) {
    const std::size_t length = t.length(t.one_in(3) ? longest : std::min<std::size_t>(longest, 20));
    const std::size_t room = 6000 / (length + 1);
    Index rows = t.shape(t.below(3), room);
    Index columns = t.shape(t.below(3), 1 + room / (count_of(rows) + 1));
    if (t.one_in(2)) std::swap(rows, columns);
    Index a = followed_by(rows, {t.one_in(10) ? 1 : length});
    Index b = inserted(columns, 0, t.one_in(10) ? t.below(3) : length);
    if (t.one_in(15)) (t.one_in(2) ? a : b).clear();
    return {a, b};
}

}  // namespace

TEST_CASE("reduction works from right to left along any coordinate") {
    for_seeds(6000, [](Trial& t) {
        const char32_t glyph = t.one_of(t.one_in(3) ? U"+-×⌈⌊∧∨≠" : dyadic_glyphs);
        const Index shape = t.any_shape(among(U"*⍟!", glyph) ? 12 : 2200);
        compare_reduce(t, glyph, operand_for(t, glyph, shape));
    });
}

TEST_CASE("reduction and scan of characters") {
    for_seeds(400, [](Trial& t) {
        const Plain b = t.array(Type::character, t.any_shape(100));
        compare_reduce(t, t.one_of(U"=≠=≠+⌈"), b);
        compare_scan(t, U'=', b);
    });
}

TEST_CASE("long sums do not overflow a narrow accumulator") {
    for_seeds(24, [](Trial& t) {
        constexpr std::array<Wide, 7> terms{1, 127, -128, 32767, -32768, 0x1p31L - 1, -0x1p31L};
        const Index shape = t.one_in(2) ? Index{70000} : Index{35000, 2};
        const std::size_t which = t.below(terms.size());
        const Plain b{static_cast<Type>((which + 1) / 2), shape, std::vector(70000, terms[which])};
        compare_reduce(t, U'+', b);
    });
}

TEST_CASE("a total may pass a double's range but not the CYBER's") {
    for_seeds(60, [](Trial& t) {
        const std::size_t length = 1000 + t.below(90);
        compare_reduce(t, U'×', t.stored({length}, std::vector<Wide>(length, 2)));
        const std::size_t few = 1 + t.below(9);
        const Plain b = t.stored({few}, std::vector(few, t.one_in(2) ? 0x1p1023L : 0x1p1068L));
        compare_reduce(t, U'+', b);
        compare_scan(t, U'+', b);
    });
}

TEST_CASE("each element of a scan is a reduction") {
    for_seeds(2500, [](Trial& t) {
        const char32_t glyph = t.one_of(t.one_in(3) ? U"+-×⌈⌊∧∨≠<" : dyadic_glyphs);
        // The definition costs the square of the length.
        const std::size_t most = among(sensitive_glyphs, glyph) ? 12 : t.one_in(10) ? 1100 : 200;
        const Index shape = t.any_shape(most);
        compare_scan(t, glyph, operand_for(t, glyph, shape));
    });
}

TEST_CASE("the common inner products") {
    for_seeds(2000, [](Trial& t) {
        constexpr std::array products{U"+×", U"+×", U"+×", U"∧=", U"∨≠", U"∨∧",
                                      U"+∧", U"+=", U"⌊+", U"⌈⌊", U"≠∧"};
        const TextView product = products[t.below(products.size())];
        const auto [left, right] = inner_shapes(t, 1100);
        std::array arguments{argument_for(t, product[1], Side::left, left),
                             argument_for(t, product[1], Side::right, right)};
        if (product[1] == U'×') {
            remap(arguments[0], [](Wide x) { return std::clamp(x, -0x1p1000L, 0x1p1000L); });
            remap(arguments[1], [](Wide x) { return std::clamp(x, -0x1p50L, 0x1p50L); });
        }
        compare_inner(t, product[0], product[1], arguments[0], arguments[1]);
    });
}

TEST_CASE("inner product of any two functions") {
    for_seeds(2500, [](Trial& t) {
        const char32_t f = t.one_of(dyadic_glyphs);
        const char32_t g = t.one_of(dyadic_glyphs);
        const auto [left, right] = inner_shapes(t, 4);
        const Spread spread =
            among(boolean_glyphs, f) || among(boolean_glyphs, g) ? Spread::bits : Spread::small;
        const auto operand = [&](const Index& shape) {
            Plain array = t.array(static_cast<Type>(t.below(numeric_types - 1)), shape, spread);
            remap(array, [](Wide x) { return std::fmod(std::floor(std::abs(x)), 4); });
            return array;
        };
        const Plain a = operand(left);
        compare_inner(t, f, g, a, operand(right));
    });
}

TEST_CASE("inner product matches characters") {
    for_seeds(400, [](Trial& t) {
        const auto [left, right] = inner_shapes(t, 130);
        const Plain a = t.array(t.one_in(6) ? t.numeric_type() : Type::character, left);
        const Plain b = t.array(Type::character, right);
        const char32_t f = t.one_of(U"∧∨+");
        compare_inner(t, f, t.one_of(U"=≠"), a, b);
    });
}

}  // namespace interp::test
