// Section 6, "Grade up and grade down". Comparison is exact, and equal values keep their order.
#include <numeric>

#include "interp/mixed/mixed.hpp"

namespace interp {
namespace {

using Order = std::vector<std::uint32_t>;

/// Below this length a comparison sort is quicker than counting bytes.
constexpr std::size_t radix_threshold = 128;

/// An unsigned key that sorts as the number does.
template <class T>
std::uint64_t sort_key(T number) {
    if constexpr (std::is_same_v<T, double>) {
        const auto bits = std::bit_cast<std::uint64_t>(number);
        return number < 0 ? ~bits : bits | std::uint64_t{1} << 63;
    } else {
        return static_cast<std::uint64_t>(std::int64_t{number} - std::numeric_limits<T>::min());
    }
}

/// A stable pass on each byte of the key, from the lowest.
template <class T>
void radix_sort(const Context& cx, Order& order, std::span<const T> values, bool descending) {
    Order sorted(order.size());
    const std::size_t flip = descending ? 0xFF : 0;
    for (std::size_t shift = 0; shift < 8 * sizeof(T); shift += 8) {
        cx.poll();
        const auto byte_of = [=](T x) { return (sort_key(x) >> shift & 0xFF) ^ flip; };
        std::array<std::size_t, 256> next{};
        for (const T x : values) ++next[byte_of(x)];
        if (next[byte_of(values.front())] == values.size()) continue;
        std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
        for (const std::uint32_t i : order) sorted[next[byte_of(values[i])]++] = i;
        order.swap(sorted);
    }
}

template <class T>
void sort_order(const Context& cx, Order& order, std::span<const T> values, bool descending) {
    if constexpr (!std::is_same_v<T, Wide>)
        if (values.size() >= radix_threshold) return radix_sort(cx, order, values, descending);
    std::ranges::sort(order, [&](std::uint32_t i, std::uint32_t j) {
        cx.poll();
        return values[i] == values[j] ? i < j : (values[i] < values[j]) != descending;
    });
}

Value grade(const Context& cx, const Value& b, bool descending) {
    const std::int64_t origin = cx.origin();
    const View right(b);
    require(right.rank() == 1, Fault::rank);
    require_numeric(right);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(right.count())), right.count());
    Order order(right.count());
    std::iota(order.begin(), order.end(), 0);
    const View values(right, std::max(right.type(), Type::int8));
    with_numeric_type(values.type(),
                      [&]<class T> { sort_order(cx, order, values.elements<T>(), descending); });
    result.generate([&](std::size_t i) { return order[i] + origin; });
    return result.finish();
}

}  // namespace

Value grade_up(const Context& cx, const Value& b) { return grade(cx, b, false); }

Value grade_down(const Context& cx, const Value& b) { return grade(cx, b, true); }

}  // namespace interp
