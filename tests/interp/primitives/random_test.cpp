// Roll (section 4) and deal (section 6). These are their properties; tests/transcripts/recorded.cases has
// the rolls of the real system.
#include <doctest/doctest.h>

#include "interp/primitives/numeric/numeric.hpp"
#include "tests/interp/primitives/scalar_definitions.hpp"

namespace interp::test {
namespace {

/// Draws twice from the same ⎕RL, checks that the two agree, and returns the result.
Plain repeatable(Trial& t, const std::function<Value()>& draw) {
    const std::uint64_t link = t.cx().random_link();
    const Plain first = to_plain(draw());
    const std::uint64_t after = t.cx().random_link();
    t.cx().set_random_link(link);
    t.expect(difference(to_plain(draw()), first).empty(), "⎕RL decides the result");
    t.expect(t.cx().random_link() == after && after < std::uint64_t{1} << 48,
             "⎕RL decides the next 48-bit ⎕RL");
    t.expect(first.count() == 0 || after != link, "⎕RL moves on");
    return first;
}

bool is_index(Wide x, Wide bound, Wide origin) { return is_whole(x) && x >= origin && x - origin < bound; }

}  // namespace

TEST_CASE("roll gives an index within each bound") {
    for_seeds(800, [](Trial& t) {
        const Type type = t.numeric_type();
        Plain b = t.array(type, t.any_shape(1100));
        for (Wide& x : b.elements) x = x < 1 ? 1 : std::floor(std::min(x, 0x1p52L));
        const Plain rolls = repeatable(t, [&] { return roll(t.cx(), to_value(t.cx().space(), b)); });
        t.expect(rolls.shape == b.shape, "the shape is kept");
        for (std::size_t i = 0; i < std::min(rolls.count(), b.count()); ++i)
            t.expect(is_index(rolls.elements[i], b.elements[i], t.origin()), "each roll is in ⍳B");
    });
}

TEST_CASE("deal gives distinct indices") {
    for_seeds(800, [](Trial& t) {
        const std::size_t hand = t.length();
        const std::size_t deck =
            hand + (t.one_in(3) ? 0 : t.below(std::size_t{1} << t.below(t.one_in(2) ? 16 : 46)));
        Plain cards = repeatable(t, [&] { return deal(t.cx(), Value::integer(hand), Value::integer(deck)); });
        t.expect(cards.shape == Index{hand}, "the result is a vector of length A");
        std::sort(cards.elements.begin(), cards.elements.end());
        t.expect(std::ranges::adjacent_find(cards.elements) == cards.elements.end(), "no card comes twice");
        for (const Wide x : cards.elements)
            t.expect(is_index(x, static_cast<Wide>(deck), t.origin()), "each card is in ⍳B");
    });
}

TEST_CASE("roll and deal favour no index") {
    for_seeds(10, [](Trial& t) {
        constexpr std::size_t faces = 5;
        constexpr std::size_t draws = 5000;
        std::array<int, 2 * faces> seen{};
        const Plain dice{Type::int8, {draws}, std::vector<Wide>(draws, faces)};
        const Plain rolls = to_plain(roll(t.cx(), to_value(t.cx().space(), dice)));
        for (const Wide x : rolls.elements) {
            const Plain hand = to_plain(deal(t.cx(), Value::integer(3), Value::integer(faces)));
            ++seen.at(static_cast<std::size_t>(x - t.origin()));
            ++seen.at(faces + static_cast<std::size_t>(hand.elements.back() - t.origin()));
        }
        // Five standard deviations.
        for (const int count : seen) t.expect(std::abs(count - 1000) < 142, "each comes about as often");
    });
}

TEST_CASE("roll and deal refuse what has too few indices") {
    for_seeds(20, [](Trial& t) {
        const auto refused = []() -> Plain { fail(Fault::domain); };
        const std::uint64_t link = t.cx().random_link();
        t.compare(
            {t.stored({3}, {6, t.one_in(2) ? t.between(-2, 0) : 2.5L, 6})},
            [&](const Values& v) { return roll(t.cx(), v[0]); }, refused);
        t.compare(
            {t.stored({}, {t.one_in(2) ? 5.0L : -1.0L}), t.stored({}, {4})},
            [&](const Values& v) { return deal(t.cx(), v[0], v[1]); }, refused);
        t.expect(t.cx().random_link() == link, "an error leaves ⎕RL as it was");
    });
}

}  // namespace interp::test
