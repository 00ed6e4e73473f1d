// Tests ⊥ and ⊤ on random arrays, against their definitions (section 6, "Base value" and "Represent").
#include <doctest/doctest.h>

#include "interp/primitives/numeric/numeric.hpp"
#include "tests/interp/primitives/scalar_definitions.hpp"

namespace interp::test {
namespace {

Plain random_radices(Trial& t, const Index& shape) {
    constexpr std::array<Wide, 8> usual{2, 2, 2, 8, 10, 16, 60, 256};
    std::vector<Wide> radices(count_of(shape), usual[t.below(usual.size())]);
    if (t.one_in(2))
        for (Wide& radix : radices) radix = t.one_in(8) ? t.between(-6, 6) / 2 : t.between(1, 12);
    return t.stored(shape, radices);
}

Plain base_value_definition(const Plain& a, const Plain& b) {
    const std::size_t a_length = a.shape.back();
    const std::size_t b_length = b.shape.front();
    require(a_length == b_length || a_length == 1 || b_length == 1, Fault::length);
    const std::size_t length = a_length == 1 ? b_length : a_length;
    const Index rows = removed(a.shape, a.rank() - 1);
    const Index columns = removed(b.shape, 0);
    const bool whole = std::ranges::all_of(a.elements, is_whole) && std::ranges::all_of(b.elements, is_whole);
    Plain result = numeric_result(followed_by(rows, columns));
    for (std::size_t i = 0; i < count_of(rows); ++i) {
        for (std::size_t j = 0, width = count_of(columns); j < width; ++j) {
            Wide total = 0;
            Wide magnitude = 0;
            Wide weight = 1;
            for (std::size_t k = length; k-- > 0; weight *= a.elements[i * a_length + k % a_length]) {
                const Wide term = weight * b.elements[k % b_length * width + j];
                total += term;
                magnitude += std::abs(term);
            }
            const Wide slack = (magnitude * rounding + smallest_number) * static_cast<Wide>(length);
            append(result, {representable(total), whole && magnitude <= 0x1p53L ? 0 : slack});
        }
    }
    return result;
}

// The manual's function SREP, in which ⎕CT is 0. That would divide by a radix of 0; here such a radix takes
// all that is left.
Plain represent_definition(const Plain& given, const Plain& b) {
    const Plain a = at_least_vector(given);
    Plain result = numeric_result(followed_by(given.shape, b.shape));
    result.elements.resize(count_of(result.shape));
    const std::size_t systems = count_of(removed(a.shape, 0));
    for (std::size_t system = 0; system < systems; ++system) {
        for (std::size_t j = 0; j < b.count(); ++j) {
            Wide rest = b.elements[j];
            for (std::size_t n = a.shape[0]; n-- > 0 && rest != 0;) {
                const Wide radix = a.elements[n * systems + system];
                const Wide digit = radix == 0 ? rest : rest - radix * std::floor(rest / radix);
                result.elements[(n * systems + system) * b.count() + j] = digit;
                rest = radix == 0 ? 0 : (rest - digit) / radix;
            }
        }
    }
    return result;
}

}  // namespace

TEST_CASE("base value weighs each digit by the radices to its right") {
    for_seeds(2000, [](Trial& t) {
        const std::size_t length = t.length(t.one_in(4) ? 130 : 33);
        const Index rows = t.shape(t.below(3), 6);
        const Index columns = t.shape(t.below(3), 2400 / (length + 1));
        const Plain a =
            random_radices(t, t.one_in(4) ? Index() : followed_by(rows, {t.one_in(8) ? t.below(3) : length}));
        const Type type = t.numeric_type();
        Plain b = t.array(type, t.one_in(15) ? Index() : inserted(columns, 0, t.one_in(10) ? 1 : length));
        // Whether a tiny or huge digit leaves the range depends on the order of the work.
        remap(b, [](Wide x) { return std::abs(x) < 0x1p-60L ? 0 : std::clamp(x, -0x1p63L, 0x1p63L); });
        t.compare(
            {a, b}, [&](const Values& v) { return base_value(t.cx(), v[0], v[1]); },
            [&] { return base_value_definition(at_least_vector(a), at_least_vector(b)); });
    });
}

TEST_CASE("represent divides by each radix from the right") {
    for_seeds(2000, [](Trial& t) {
        const Plain a = random_radices(t, t.shape(t.below(4), t.one_in(3) ? 66 : 9));
        const Type type = t.numeric_type();
        Plain b = t.array(type, t.shape(t.below(3), 3000 / (a.count() + 1)));
        // Quarters of this size keep every step exact.
        remap(b, [](Wide x) { return std::floor(std::clamp(x, -0x1p40L, 0x1p40L) * 4) / 4; });
        t.compare(
            {a, b}, [&](const Values& v) { return represent(t.cx(), v[0], v[1]); },
            [&] { return represent_definition(a, b); });
    });
}

}  // namespace interp::test
