// Tests catenate, laminate and appending in place on random arrays, against section 6, "Join".
#include <doctest/doctest.h>

#include "interp/primitives/structural/structural.hpp"
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

/// An argument with the shape that it has as a part of the result.
Plain as_part(const Plain& given, const Index& shape) {
    std::size_t next = 0;
    return tabulate(given.type, shape,
                    [&](const Index&) { return given.elements[given.rank() == 0 ? 0 : next++]; });
}

Plain join_definition(const Plain& a, const Plain& b, std::size_t k) {
    require(removed(a.shape, k) == removed(b.shape, k), Fault::length);
    Index shape = a.shape;
    shape[k] += b.shape[k];
    Plain result = tabulate(a.type, shape, [&](Index at) {
        if (at[k] < a.shape[k]) return a.at(at);
        at[k] -= a.shape[k];
        return b.at(at);
    });
    result.either_representation = (a.type == Type::bit) != (b.type == Type::bit);
    return result;
}

/// Sets the result's type where characters join numbers, which is allowed only if one side is empty. That is
/// judged on the arguments as given, since a scalar is not empty even when extended to an empty shape.
Plain with_joined_type(Plain result, const Plain& a, const Plain& b) {
    if (a.is_character() == b.is_character()) return result;
    require(a.count() == 0 || b.count() == 0, Fault::domain);
    const Plain& text = a.is_character() ? a : b;
    result.type = text.count() > 0 ? Type::character : Type::real;
    result.either_representation = true;
    return result;
}

Type partner_type(Trial& t, Type type) {
    if (t.one_in(2)) return type;
    return type == Type::character || t.one_in(10) ? t.any_type() : t.numeric_type();
}

}  // namespace

TEST_CASE("catenate along any coordinate, extending a scalar or a missing coordinate") {
    for_seeds(3000, [](Trial& t) {
        std::array<Index, 2> parts;
        parts[0] = parts[1] = t.shape(1 + t.below(4), 2000);
        const std::size_t k = t.below(parts[0].size());
        parts[1][k] = t.one_in(2) ? 1 : t.length(2 + 2000 / (count_of(removed(parts[0], k)) + 1));
        std::array given = parts;
        if (parts[1][k] == 1 && !t.one_in(3)) given[1] = t.one_in(2) ? Index() : removed(parts[1], k);
        const Type type = t.any_type();
        std::array arguments{t.array(type, given[0]), t.array(partner_type(t, type), given[1])};
        if (t.one_in(2)) {
            std::swap(parts[0], parts[1]);
            std::swap(arguments[0], arguments[1]);
        }
        const Plain& a = arguments[0];
        const Plain& b = arguments[1];
        const Axis axis = t.axis(k, parts[0].size());
        t.compare(
            {a, b}, [&](const Values& v) { return join(t.cx(), v[0], v[1], axis); },
            [&] {
                return with_joined_type(join_definition(as_part(a, parts[0]), as_part(b, parts[1]), k), a, b);
            });
    });
}

TEST_CASE("catenate refuses a difference in any other coordinate") {
    for_seeds(200, [](Trial& t) {
        const Index shape = t.shape(2 + t.below(3), 100);
        const std::size_t k = t.below(shape.size());
        Index other = shape;
        ++other[t.one_in(2) ? k : t.below(shape.size())];
        const Plain a = t.array(Type::int16, shape);
        const Plain b = t.array(Type::real, other);
        const Axis axis = t.axis(k, shape.size());
        t.compare(
            {a, b}, [&](const Values& v) { return join(t.cx(), v[0], v[1], axis); },
            [&] { return join_definition(a, b, k); });
    });
}

TEST_CASE("laminate makes a new coordinate") {
    for_seeds(1500, [](Trial& t) {
        const Index shape = t.shape(t.below(4), 1500);
        const std::size_t k = t.below(shape.size() + 1);
        const Type type = t.any_type();
        Plain a = t.array(type, shape);
        const Type other = partner_type(t, type);
        Plain b = t.array(other, t.one_in(3) ? Index() : shape);
        if (t.one_in(2)) std::swap(a, b);
        const Index part = inserted(shape, k, 1);
        const Value position = Value::number(static_cast<double>(t.origin() + static_cast<Wide>(k)) - 0.5);
        t.compare(
            {a, b}, [&](const Values& v) { return join(t.cx(), v[0], v[1], Axis::given(t.cx(), position)); },
            [&] { return with_joined_type(join_definition(as_part(a, part), as_part(b, part), k), a, b); });
    });
}

TEST_CASE("appending in place is catenation, or changes nothing") {
    std::size_t appended = 0;
    for_seeds(400, [&](Trial& t) {
        Space& space = t.cx().space();
        const Type type = t.any_type();
        Plain expected = t.array(type, {t.length(130)});
        Value v = to_value(space, expected);
        for (std::size_t round = 0; round < 20; ++round) {
            const Type next_type = type != Type::character && t.one_in(4) ? t.numeric_type() : type;
            const Plain b = t.array(next_type, t.one_in(2) ? Index() : Index{t.length(70)});
            const Value sharer = t.one_in(10) ? v : Value();
            const Plain before = expected;
            if (append_in_place(t.cx(), v, to_value(space, b))) {
                expected = with_joined_type(join_definition(before, at_least_vector(b), 0), before, b);
                ++appended;
            }
            t.expect(difference(to_plain(v), expected).empty(), "V holds all that was appended and no more");
            t.expect(sharer.is_none() || difference(to_plain(sharer), before).empty(),
                     "a sharer is unchanged");
            expected = to_plain(v);
        }
        t.expect(space.used() == space.words_for(expected.type, 1, expected.count()),
                 "spare room is not charged");
    });
    CHECK(appended > 4000);
}

}  // namespace interp::test
