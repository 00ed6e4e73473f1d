// Tests compress and expand on random arrays, against their definitions (section 6, "Compress" and "Expand").
#include <doctest/doctest.h>

#include "interp/primitives/structural/structural.hpp"
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

Plain random_mask(Trial& t, std::size_t length) {
    std::vector<Wide> bits = t.array(Type::bit, {length}).elements;
    if (length > 0 && t.one_in(25)) bits[t.below(length)] = t.one_in(2) ? 2 : -1;
    return t.vector_or_scalar(bits);
}

Plain compress_definition(const Plain& a, const Plain& b, std::size_t k) {
    for (const Wide x : a.elements) require(x == 0 || x == 1, Fault::domain);
    const bool single_b = b.shape == Index{1};
    const std::size_t length = single_b ? a.count() : b.shape[k];
    require(a.count() == 1 || a.count() == length, Fault::length);
    Index kept;
    for (std::size_t i = 0; i < length; ++i)
        if (a.elements[i % a.count()] == 1) kept.push_back(single_b ? 0 : i);
    Index shape = b.shape;
    shape[k] = kept.size();
    return tabulate(b.type, shape, [&](Index at) {
        at[k] = kept[at[k]];
        return b.at(at);
    });
}

Plain expand_definition(const Plain& a, const Plain& b, std::size_t k) {
    Index ones_before;
    std::size_t ones = 0;
    for (const Wide x : a.elements) {
        ones_before.push_back(ones);
        ones += x == 1 ? 1 : 0;
    }
    require(ones == b.shape[k], Fault::length);
    Index shape = b.shape;
    shape[k] = a.count();
    return tabulate(b.type, shape, [&](Index at) {
        if (a.elements[at[k]] == 0) return b.fill();
        at[k] = ones_before[at[k]];
        return b.at(at);
    });
}

}  // namespace

TEST_CASE("compress keeps what the ones mark") {
    for_seeds(3000, [](Trial& t) {
        const Plain given = t.any_array();
        const Plain b = at_least_vector(given);
        const std::size_t k = t.below(b.rank());
        const Axis axis = t.axis(k, b.rank());
        const bool any_length = given.rank() == 0 || t.one_in(20);
        const Plain a = random_mask(t, any_length ? t.length() : t.one_in(10) ? 1 : b.shape[k]);
        t.compare(
            {a, given}, [&](const Values& v) { return compress(t.cx(), v[0], v[1], axis); },
            [&] { return compress_definition(a, b, k); });
    });
}

TEST_CASE("compressing indices is compressing the index generator's result") {
    for_seeds(800, [](Trial& t) {
        const std::size_t length = t.one_in(60) ? 32766 + t.below(4) : t.length();
        const Plain a = random_mask(t, length == 1 || t.one_in(10) ? t.below(4) : length);
        t.compare(
            {a, t.vector_or_scalar({static_cast<Wide>(length)})},
            [&](const Values& v) { return compress_indices(t.cx(), v[0], v[1]); },
            [&] {
                const auto index = [&](const Index& at) { return static_cast<Wide>(at[0]) + t.origin(); };
                return compress_definition(a, tabulate(Type::real, {length}, index), 0);
            });
    });
}

TEST_CASE("expand puts zeros or blanks where the zeros are") {
    for_seeds(2500, [](Trial& t) {
        Index shape = t.shape(1 + t.below(4));
        const std::size_t k = t.below(shape.size());
        const Axis axis = t.axis(k, shape.size());
        const Plain a = t.vector_or_scalar(t.array(Type::bit, {shape[k]}).elements);
        shape[k] = static_cast<std::size_t>(std::ranges::count(a.elements, 1)) + (t.one_in(20) ? 1 : 0);
        const Type type = t.any_type();
        const Plain b = t.array(type, shape == Index{1} && t.one_in(2) ? Index() : shape);
        t.compare(
            {a, b}, [&](const Values& v) { return expand(t.cx(), v[0], v[1], axis); },
            [&] { return expand_definition(a, at_least_vector(b), k); });
    });
}

}  // namespace interp::test
