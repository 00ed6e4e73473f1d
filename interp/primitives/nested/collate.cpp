// Grade in the extended dialects: ordering the subarrays along the first axis, by their numbers, by
// Unicode's order or by a collating sequence of characters.
#include <numeric>
#include <unordered_map>

#include "interp/array/conversions.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/searching/searching.hpp"

namespace interp {
namespace {

/// `before(i, j)` orders two subarrays; equal ones keep their order.
template <class Before>
Value graded(const Context& cx, std::size_t count, bool descending, Before before) {
    const auto origin = static_cast<std::int32_t>(cx.origin());
    NewArray result(cx.space(), Type::int32, count);
    const std::span<std::int32_t> order = result.elements<std::int32_t>();
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::int32_t i, std::int32_t j) {
        cx.poll();
        return before(static_cast<std::size_t>(descending ? j : i),
                      static_cast<std::size_t>(descending ? i : j));
    });
    for (std::int32_t& index : order) index += origin;
    return result.finish();
}

/// Text as the numbers that ⎕UCS gives for it.
Value code_points(Space& space, const View& text) {
    NewArray codes(space, Type::int32, text.shape());
    codes.generate([&](std::size_t i) { return code_point(character_of(item_at(space, text, i))); });
    return codes.finish();
}

Value grade_rows(const Context& cx, const Value& b, bool descending) {
    const View right(b);
    require(right.rank() > 0, Fault::rank);
    if (!right.is_real()) return grade_rows(cx, code_points(cx.space(), right), descending);
    if (right.rank() == 1) return descending ? grade_down(cx, b) : grade_up(cx, b);
    const View doubles(right, Type::real);
    const std::size_t width = element_count(right.shape().subspan(1));
    const auto row = [&](std::size_t i) { return doubles.elements<double>().subspan(i * width, width); };
    return graded(cx, right.first_length(), descending, [&](std::size_t i, std::size_t j) {
        return std::ranges::lexicographical_compare(row(i), row(j));
    });
}

/// For each character, the least index at which it stands along each axis.
std::unordered_map<char32_t, Shape> places_in(const View& sequence) {
    std::unordered_map<char32_t, Shape> places;
    for (std::size_t offset = 0; const char32_t c : extended_text_run(sequence, 0, sequence.count())) {
        Shape& least = places.try_emplace(c, joined(sequence.shape())).first->second;
        for (std::size_t k = sequence.rank(), rest = offset++; k-- > 0; rest /= sequence.shape()[k])
            least[k] = std::min(least[k], rest % sequence.shape()[k]);
    }
    return places;
}

// The last axis of the sequence decides first, and a character that is not there comes after all that are.
Value collate(const Context& cx, const Value& a, const Value& b, bool descending) {
    const View sequence(a);
    const View right(b);
    require(sequence.rank() > 0 && right.rank() > 0, Fault::rank);
    require(is_all_text(sequence) && sequence.count() > 0 && is_all_text(right), Fault::domain);
    std::unordered_map<char32_t, Shape> places = places_in(sequence);
    std::vector<const Shape*> keys;
    for (const char32_t c : extended_text_run(right, 0, right.count()))
        keys.push_back(&places.try_emplace(c, joined(sequence.shape())).first->second);
    const std::size_t width = element_count(right.shape().subspan(1));
    return graded(cx, right.first_length(), descending, [&](std::size_t i, std::size_t j) {
        for (std::size_t k = sequence.rank(); k-- > 0;)
            for (std::size_t at = 0; at < width; ++at)
                if (const auto order = (*keys[i * width + at])[k] <=> (*keys[j * width + at])[k];
                    std::is_neq(order))
                    return std::is_lt(order);
        return false;
    });
}

}  // namespace

Value grade_rows_up(const Context& cx, const Value& b) { return grade_rows(cx, b, false); }

Value grade_rows_down(const Context& cx, const Value& b) { return grade_rows(cx, b, true); }

Value collate_up(const Context& cx, const Value& a, const Value& b) { return collate(cx, a, b, false); }

Value collate_down(const Context& cx, const Value& a, const Value& b) { return collate(cx, a, b, true); }

}  // namespace interp
