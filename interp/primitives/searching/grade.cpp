// ⍋ and ⍒ of a vector (section 6, "Grade up and grade down"). Comparison is exact, and equal values keep
// their order. Long vectors are sorted by radix, and short ones by comparing.
#include <boost/container/vector.hpp>
#include <numeric>

#include "interp/array/kernels.hpp"
#include "interp/primitives/searching/searching.hpp"

namespace interp {
namespace {

/// What is sorted: up to 32 leading bits of an element's key in the high half, and its index in the low half.
/// (It has nothing to do with the items of a nested array.)
using Item = std::uint64_t;
using Items = boost::container::vector<Item>;
constexpr unsigned index_bits = 32;

/// Below this length a comparison sort is quicker than counting.
constexpr std::size_t radix_threshold = 128;

std::uint32_t index_in(Item item) { return static_cast<std::uint32_t>(item); }

/// An unsigned key that sorts as the number does.
std::uint64_t sort_key(double number) {
    const auto bits = std::bit_cast<std::uint64_t>(number);
    return number < 0 ? ~bits : bits | std::uint64_t{1} << 63;
}

/// Stable passes over the low `key_bits` of the keys, from the lowest digit.
void radix_sort(const Context& cx, Items& items, unsigned key_bits) {
    const unsigned widest_digit = items.size() < 2048 ? 8 : 11;
    const unsigned passes = (key_bits + widest_digit - 1) / widest_digit;
    Items sorted(items.size(), boost::container::default_init);
    for (unsigned pass = 0; pass < passes; ++pass) {
        cx.poll();
        const unsigned digit_bits = (key_bits + passes - 1) / passes;
        const auto digit = [shift = index_bits + pass * digit_bits, mask = low_bits(digit_bits)](Item item) {
            return item >> shift & mask;
        };
        std::vector<std::uint32_t> next(std::size_t{1} << digit_bits);
        for (const Item item : items) ++next[digit(item)];
        std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
        for (const Item item : items) sorted[next[digit(item)]++] = item;
        items.swap(sorted);
    }
}

template <class T>
void sort_by_comparing(const Context& cx, std::span<Item> items, std::span<const T> values, bool descending) {
    std::ranges::sort(items, [&](Item x, Item y) {
        cx.poll();
        const T a = values[index_in(x)];
        const T b = values[index_in(y)];
        return a == b ? x < y : (a < b) != descending;
    });
}

void sort_integers(const Context& cx, Items& items, const View& values, bool descending) {
    const Range range = kernels_for(values.type()).range(values.data(), values.count());
    with_integer_type(values.type(), [&]<class T> {
        for (std::size_t i = 0; i < items.size(); ++i) {
            const std::int64_t value = values.elements<T>()[i];
            items[i] =
                static_cast<Item>(descending ? range.most - value : value - range.least) << index_bits | i;
        }
    });
    radix_sort(cx, items,
               static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(range.most - range.least))));
}

/// Sorts by the first 32 bits in which the keys differ, and then by comparing those that are still tied.
void sort_doubles(const Context& cx, Items& items, std::span<const double> values, bool descending) {
    const auto key = [flip = descending ? ~Item{0} : 0](double x) { return sort_key(x) ^ flip; };
    const auto [least, most] = std::ranges::minmax(values);
    const std::uint64_t first = std::min(key(least), key(most));
    const auto width = static_cast<unsigned>(std::bit_width(sort_key(most) - sort_key(least)));
    const unsigned dropped = width - std::min(width, index_bits);
    for (std::size_t i = 0; i < items.size(); ++i)
        items[i] = (key(values[i]) - first) >> dropped << index_bits | i;
    radix_sort(cx, items, width - dropped);
    for (std::size_t begin = 0, end = 0; begin < items.size(); begin = end) {
        bool all_equal = true;
        for (++end; end < items.size() && (items[end] ^ items[begin]) >> index_bits == 0; ++end)
            all_equal &= values[index_in(items[end])] == values[index_in(items[begin])];
        if (!all_equal) sort_by_comparing(cx, std::span(&items[begin], end - begin), values, descending);
    }
}

Value grade(const Context& cx, const Value& b, bool descending) {
    const std::int64_t origin = cx.origin();
    const View right(b);
    require(right.rank() == 1, Fault::rank);
    require_numeric(right);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(right.count())), right.count());
    Items items(right.count(), boost::container::default_init);
    const View values(right, std::max(right.type(), Type::int8));
    if (items.size() < radix_threshold || values.type() == Type::wide) {
        std::iota(items.begin(), items.end(), 0);
        with_numeric_type(values.type(), [&]<class T> {
            sort_by_comparing(cx, std::span(items.data(), items.size()), values.elements<T>(), descending);
        });
    } else if (values.type() == Type::real) {
        sort_doubles(cx, items, values.elements<double>(), descending);
    } else {
        sort_integers(cx, items, values, descending);
    }
    result.generate([origin, sorted = items.data()](std::size_t i) { return index_in(sorted[i]) + origin; });
    return result.finish();
}

}  // namespace

Value grade_up(const Context& cx, const Value& b) { return grade(cx, b, false); }

Value grade_down(const Context& cx, const Value& b) { return grade(cx, b, true); }

}  // namespace interp
