// Tests index-of, membership and grade on random arrays, against their definitions (section 6).
#include <doctest/doctest.h>

#include "interp/primitives/searching/searching.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "tests/interp/primitives/scalar_definitions.hpp"

namespace interp::test {
namespace {

/// Where each element sought first occurs in the list, in origin 0, or the list's count if it is absent. The
/// tolerance is relative to the element sought.
std::vector<std::size_t> first_places(const Plain& list, const Plain& sought, Wide ct) {
    std::vector<std::size_t> places;
    for (const Wide x : sought.elements) {
        std::size_t i = list.is_character() == sought.is_character() ? 0 : list.count();
        while (i < list.count() && !equal_within(list.elements[i], x, list.is_character() ? 0 : ct)) ++i;
        places.push_back(i);
    }
    return places;
}

/// Random elements, some from the list, since numbers from a wide range would otherwise never be found.
Plain elements_to_seek(Trial& t, const Plain& list, std::size_t most) {
    const Type type = t.one_in(2) ? list.type : t.any_type();
    Plain sought = t.array(type, t.any_shape(most));
    if (list.count() == 0 || list.is_character() != sought.is_character()) return sought;
    for (Wide& x : sought.elements)
        if (const Wide y = list.elements[t.below(list.count())];
            t.one_in(2) && (list.is_character() || can_hold(type, y)))
            x = y;
    return sought;
}

void compare_searches(Trial& t, const Plain& list, const Plain& sought) {
    const std::vector<std::size_t> places = first_places(list, sought, t.tolerance());
    t.compare(
        {list, sought}, [&](const Values& v) { return index_of(t.cx(), v[0], v[1]); },
        [&] {
            require(list.rank() == 1, Fault::rank);
            Plain result = numeric_result(sought.shape);
            for (const std::size_t i : places) result.elements.push_back(static_cast<Wide>(i) + t.origin());
            return result;
        });
    t.compare(
        {sought, list}, [&](const Values& v) { return membership(t.cx(), v[0], v[1]); },
        [&] {
            Plain result{Type::bit, sought.shape};
            for (const std::size_t i : places) result.elements.push_back(i < list.count() ? 1 : 0);
            return result;
        });
}

Plain grade_definition(const Plain& b, Wide origin, Wide direction) {
    require(b.rank() == 1, Fault::rank);
    require(!b.is_character(), Fault::domain);
    std::vector<std::pair<Wide, std::size_t>> keyed;
    for (const Wide x : b.elements) keyed.emplace_back(direction * x, keyed.size());
    std::sort(keyed.begin(), keyed.end());
    Plain result = numeric_result(b.shape);
    for (const auto& [key, place] : keyed) result.elements.push_back(static_cast<Wide>(place) + origin);
    return result;
}

}  // namespace

TEST_CASE("index-of and membership find the first element within the tolerance") {
    for_seeds(3000, [](Trial& t) {
        const Type type = t.any_type();
        const Plain list = t.array(type, t.one_in(5) ? t.any_shape(600) : Index{t.length()});
        compare_searches(t, list, elements_to_seek(t, list, 600));
    });
}

TEST_CASE("searching among numbers that are nearly equal") {
    for_seeds(600, [](Trial& t) {
        const Type type = t.numeric_type();
        const Plain list = t.array(type, {t.length(300)}, Spread::cluster);
        compare_searches(t, list, t.array(type, t.any_shape(300), Spread::cluster));
    });
}

TEST_CASE("index-of gives places beyond a 16-bit integer") {
    for_seeds(24, [](Trial& t) {
        const std::size_t length = (t.one_in(2) ? 32766 : 65534) + t.below(4);
        const Plain list = t.array(t.one_in(2) ? Type::int32 : Type::real, {length}, Spread::anywhere);
        compare_searches(t, list, elements_to_seek(t, list, 20));
    });
}

TEST_CASE("grade is exact and keeps equal elements in order") {
    for_seeds(2000, [](Trial& t) {
        const Type type = t.one_in(30) ? Type::character : t.numeric_type();
        const std::size_t length = t.one_in(200) ? 32766 + t.below(4) : t.length();
        Plain b = t.array(type, t.one_in(30) ? t.any_shape(20) : Index{length});
        if (t.one_in(6)) std::sort(b.elements.begin(), b.elements.end());
        if (t.one_in(2)) std::ranges::reverse(b.elements);
        t.compare(
            {b}, [&](const Values& v) { return grade_up(t.cx(), v[0]); },
            [&] { return grade_definition(b, t.origin(), 1); });
        t.compare(
            {b}, [&](const Values& v) { return grade_down(t.cx(), v[0]); },
            [&] { return grade_definition(b, t.origin(), -1); });
    });
}

}  // namespace interp::test
