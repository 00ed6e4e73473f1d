// The random arguments of a trial. The standard distributions differ between libraries, so none is used.
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

constexpr Wide largest_double = std::numeric_limits<double>::max();

// 11, 181 and 46340 are the last numbers whose squares fit the three integer types.
constexpr std::array<Wide, 26> edge_magnitudes{0,
                                               1,
                                               2,
                                               11,
                                               12,
                                               127,
                                               128,
                                               129,
                                               181,
                                               182,
                                               32767,
                                               32768,
                                               32769,
                                               46340,
                                               46341,
                                               0x1p31L - 1,
                                               0x1p31L,
                                               0x1p31L + 1,
                                               0x1p53L - 1,
                                               0x1p53L,
                                               0x1p63L,
                                               0.5L,
                                               smallest_number,
                                               largest_double,
                                               0x1p1024L,
                                               largest_number};

}  // namespace

// SplitMix64.
std::uint64_t Trial::next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

std::size_t Trial::below(std::size_t bound) { return next() % bound; }

Wide Trial::between(std::int64_t least, std::int64_t most) {
    return static_cast<Wide>(least +
                             static_cast<std::int64_t>(below(static_cast<std::size_t>(most - least + 1))));
}

std::size_t Trial::length(std::size_t most) {
    if (one_in(4)) return below(std::min<std::size_t>(most, 6) + 1);
    const std::size_t power = std::size_t{8} << below(8);
    const std::size_t near_power = power - 1 + below(3);
    return near_power > most || one_in(5) ? below(most + 1) : near_power;
}

Index Trial::shape(std::size_t rank, std::size_t most_elements) {
    Index result(rank);
    if (rank == 0) return result;
    do {
        for (std::size_t& n : result) n = one_in(30) ? 0 : 1 + below(4);
        // Two long coordinates are what a kernel that works in tiles needs.
        for (std::size_t left = one_in(4) ? 2 : 1; left > 0; --left) {
            const std::size_t k = below(rank);
            result[k] = length(std::min<std::size_t>(most_elements, 1100));
        }
    } while (count_of(result) > most_elements);
    return result;
}

Wide Trial::element(Type type, Spread spread) {
    if (type == Type::character) return spread <= Spread::outlier ? between('A', 'D') : between(0, 255);
    if (type == Type::bit) return between(0, 1);
    const bool whole = is_integer_type(type);
    const int width = type == Type::int8 ? 8 : type == Type::int16 ? 16 : 32;
    const std::int64_t reach = std::int64_t{1} << (width - 1);
    switch (spread) {
    case Spread::edges:
        for (;;) {
            const Wide magnitude = edge_magnitudes[below(edge_magnitudes.size())];
            if (const Wide x = one_in(2) ? magnitude : -magnitude; can_hold(type, x)) return x;
        }
    case Spread::anywhere: {
        if (whole) return between(-reach, reach - 1);
        const Wide fraction = between(-(1LL << 53), 1LL << 53) / 0x1p53L;
        const Wide exponent = type == Type::wide && one_in(4) ? between(1020, 1050) : between(-8, 40);
        return std::ldexp(fraction, static_cast<int>(exponent));
    }
    case Spread::cluster: {
        if (whole) return static_cast<Wide>(reach) - between(1, 6);
        // No two of these differ by the tolerance itself, where rounding would decide.
        constexpr std::array<Wide, 7> steps{0, 0, 0.4L, -0.45L, 1.15L, -1.3L, 3.7L};
        const Wide step = steps[below(steps.size())] * std::max(tolerance(), 0x1p-44L);
        return static_cast<double>(between(-3, 3) * (1 + step));
    }
    default: return whole || !one_in(4) ? between(-9, 9) : between(-20, 20) / 4;
    }
}

Plain Trial::array(Type type, const Index& shape, Spread spread) {
    Plain result{.type = type, .shape = shape, .elements = std::vector<Wide>(count_of(shape))};
    if (type == Type::bit || (spread == Spread::bits && type != Type::character)) {
        const std::size_t rarity = one_in(2) ? 2 : 1 + below(2 * result.count() + 1);
        const bool runs = one_in(4);
        bool usual = one_in(2);
        for (Wide& x : result.elements) {
            x = usual != one_in(rarity) ? 1 : 0;
            if (runs && one_in(90)) usual = !usual;
        }
        return result;
    }
    for (Wide& x : result.elements) x = element(type, spread);
    if (spread == Spread::outlier && result.count() > 0) {
        const std::size_t place = one_in(2) ? result.count() - 1 : below(result.count());
        result.elements[place] = element(type, Spread::edges);
    }
    return result;
}

Plain Trial::any_array() {
    const Type type = any_type();
    return array(type, any_shape());
}

Plain Trial::stored(Index shape, std::vector<Wide> numbers) {
    Type type = one_in(3) ? Type::bit : numeric_type();
    for (const Wide x : numbers)
        while (!can_hold(type, x)) type = static_cast<Type>(static_cast<int>(type) + 1);
    return {.type = type, .shape = std::move(shape), .elements = std::move(numbers)};
}

Plain Trial::vector_or_scalar(const std::vector<Wide>& numbers) {
    return stored(numbers.size() == 1 && one_in(2) ? Index() : Index{numbers.size()}, numbers);
}

}  // namespace interp::test
