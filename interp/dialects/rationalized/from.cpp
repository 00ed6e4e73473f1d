// The function { ("from"; Rationalized APL, section A), which indexes without brackets, always in origin 0.
// 1 2{M is one element of a matrix, 1{M is a row, and (0 1⊃2){M has a box of indices for each axis. Monadic
// {, and the functions that are built on from, are here too.
#include <numeric>

#include "interp/dialects/rationalized/functions.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::rationalized {
namespace {

/// A negative index counts from the end.
std::size_t position_at(const Context& cx, const View& indices, std::size_t i, std::size_t length) {
    const std::int64_t index = integer_at(cx, indices, i);
    const std::size_t position = static_cast<std::size_t>(index) + (index < 0 ? length : 0);
    require(position < length, Fault::index);
    return position;
}

/// Each vector along the last axis of a simple left argument chooses one subarray.
Value scattered(const Context& cx, const View& a, const View& b) {
    const std::size_t used = a.last_length();
    require(used <= b.rank(), Fault::rank);
    const Dimensions cell = b.shape().subspan(used);
    const Dimensions frame = a.shape().first(a.rank() - std::min<std::size_t>(a.rank(), 1));
    NewArray result = like(cx.space(), b, joined(frame, cell));
    const std::size_t size = element_count(cell);
    for (std::size_t n = 0; n < (a.count() + result.count() == 0 ? 0 : element_count(frame)); ++n) {
        cx.poll();
        std::size_t offset = 0;
        for (std::size_t k = 0; k < used; ++k)
            offset = offset * b.shape()[k] + position_at(cx, a, n * used + k, b.shape()[k]);
        b.convert(offset * size, size, b.type(), result.data(), n * size);
    }
    return result.finish();
}

/// Turns the indices for one axis into an element of the index list that `select` takes. Indices that are
/// boxed once more choose all the positions but those.
Value list_element(const Context& cx, const Value& choice, std::size_t length) {
    Space& space = cx.space();
    const bool complementary = !is_simple(choice);
    require(!complementary || View(choice).count() == 1, Fault::domain);
    const Value given = complementary ? first_item(space, View(choice)) : choice;
    const View indices(given);
    if (complementary && indices.count() == 0) return {};
    NewArray positions(space, Type::real, indices.shape());
    const auto origin = static_cast<std::size_t>(cx.origin());
    positions.generate([&](std::size_t i) { return position_at(cx, indices, i, length) + origin; });
    return complementary ? without(cx, index_generator(cx, Value::integer(length)), positions.finish())
                         : positions.finish();
}

/// From, for a vector of boxes: one for each leading axis of `b`.
Value from_list(const Context& cx, const Value& a, const Value& b) {
    const View choices(a);
    const View right(b);
    require(choices.count() <= right.rank(), Fault::rank);
    if (choices.count() == 0) return b;
    std::vector<Value> list(right.rank());
    for (std::size_t k = 0; k < choices.count(); ++k)
        list[list.size() - 1 - k] = list_element(cx, item_at(cx.space(), choices, k), right.shape()[k]);
    return select(cx, b, list);
}

/// An array of this shape whose elements count up from `first`.
Value counting(Space& space, Dimensions shape, std::int64_t first) {
    NewArray numbers(space, Type::int32, shape);
    std::iota(numbers.elements<std::int32_t>().begin(), numbers.elements<std::int32_t>().end(),
              static_cast<std::int32_t>(first));
    return numbers.finish();
}

}  // namespace

Value from(const Context& cx, const Value& a, const Value& b) {
    if (is_simple(a)) return scattered(cx, View(a), View(b));
    return on_cells(cx, {.left = 1}, a, b,
                    [&cx](const Value& list, const Value& array) { return from_list(cx, list, array); });
}

Value cartesian_product(const Context& cx, const Value& b) {
    if (is_simple(b)) return ravel(cx, b);
    Space& space = cx.space();
    const View factors(b);
    Shape frame;
    for (std::size_t k = 0; k < factors.count(); ++k) {
        const Value factor = item_at(space, factors, k);
        frame = joined(dimensions(frame), View(factor).shape());
        require(frame.size() < rank_limit, Fault::limit, Cause::rank);
    }
    std::vector<Value> planes;
    for (std::size_t k = 0, axis = 0; k < factors.count(); ++k) {
        const Value factor = item_at(space, factors, k);
        Shape places(View(factor).rank());
        for (std::size_t& place : places) place = axis++;
        planes.push_back(spread(cx, View(factor), dimensions(frame), places));
    }
    return axes_to_rear(cx, mix(cx, vector_of(space, planes)), {0});
}

Value merged(const Context& cx, const Value& values, const Value& i, const Value& b) {
    const View right(b);
    const Value places = from(cx, i, counting(cx.space(), right.shape(), cx.origin()));
    Value all = ravel(cx, b);
    specify(cx, all, std::span(&places, 1), values);
    return shaped(cx.space(), all, right.shape());
}

Value with_filler(const Context& cx, const Value& b, const Value& filler,
                  const std::function<Value(const Value&)>& select) {
    require(View(filler).rank() == 0, Fault::rank);
    // Select from the numbers 1 to N, so that a fill shows as 0; then index the filler and `b` by them.
    const Value places = select(counting(cx.space(), View(b).shape(), 1));
    const Value indices =
        shaped(cx.space(), places, dimensions(joined(View(places).shape(), std::array{std::size_t{1}})));
    return from(cx, indices, join(cx, filler, ravel(cx, b), Axis::last()));
}

}  // namespace interp::rationalized
