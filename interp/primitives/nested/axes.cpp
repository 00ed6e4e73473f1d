// APL2's functions that take axes in brackets, and index (⌷).
#include <numeric>

#include "interp/array/conversions.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

void require_axes(bool condition) { require(condition, Fault::index, Cause::axis); }

/// Reads a list of distinct axes of an array of this rank, and gives them in origin 0.
Shape listed_axes(const Context& cx, const Value& given, std::size_t rank) {
    const View list(given);
    require_axes(list.rank() <= 1 && list.count() <= rank);
    Shape axes;
    for (std::size_t i = 0; i < list.count(); ++i) {
        const std::size_t k =
            Axis::given(cx, scalar_at(cx.space(), list.type(), list.data(), i)).within(rank);
        require_axes(std::ranges::count(axes, k) == 0);
        axes.push_back(k);
    }
    return axes;
}

/// The left argument that take or drop would need with no axes. `whole(length)` is the count that leaves an
/// axis alone.
template <class Whole>
Value counts_for_all(const Context& cx, const Value& a, const Value& b, const Value& axes, Whole whole) {
    const View right(b);
    const Shape chosen = listed_axes(cx, axes, right.rank());
    const Integers counts = integer_vector(cx, a);
    require(counts.size() == chosen.size(), Fault::length);
    std::vector<double> all(right.rank());
    std::ranges::transform(right.shape(), all.begin(), whole);
    for (std::size_t i = 0; i < chosen.size(); ++i) all[chosen[i]] = static_cast<double>(counts[i]);
    return number_vector(cx.space(), all);
}

Value index_along(const Context& cx, const Value& a, const Value& b, const Shape& axes) {
    const View indices(a);
    require(indices.rank() <= 1 && indices.count() == axes.size(), Fault::rank);
    if (axes.empty()) return b;
    std::vector<Value> list(View(b).rank());
    for (std::size_t i = 0; i < axes.size(); ++i)
        list[list.size() - 1 - axes[i]] = item_at(cx.space(), indices, i);
    return select(cx, b, list);
}

}  // namespace

Axis axis_of(const Context& cx, const Value& b, const Value& axis) {
    require_axes(View(b).rank() > 0);
    return Axis::given(cx, axis);
}

Value enclose_axes(const Context& cx, const Value& b, const Value& axes) {
    const Shape inner = listed_axes(cx, axes, View(b).rank());
    const Value moved = axes_to_rear(cx, b, inner);
    return split(cx, View(moved), View(b).rank() - inner.size());
}

Value disclose_axes(const Context& cx, const Value& b, const Value& axes) {
    const Value merged = disclose(cx, b);
    const std::size_t rank = View(merged).rank();
    const Shape inner = listed_axes(cx, axes, rank);
    require_axes(inner.size() == rank - View(b).rank());
    Shape targets;
    for (std::size_t k = 0; k < rank; ++k)
        if (std::ranges::count(inner, k) == 0) targets.push_back(k);
    return transposed(cx, View(merged), joined(dimensions(targets), dimensions(inner)));
}

Value reverse_axis(const Context& cx, const Value& b, const Value& axis) {
    return reverse(cx, b, axis_of(cx, b, axis));
}

Value rotate_axis(const Context& cx, const Value& a, const Value& b, const Value& axis) {
    return scalar_extended_rotate(cx, a, b, axis_of(cx, b, axis));
}

Value ravel_axes(const Context& cx, const Value& b, const Value& axes) {
    const Dimensions old = b.is_array() ? b.array().shape() : Dimensions();
    std::size_t first = old.size();
    std::size_t count = 0;
    if (View(axes).count() == 1 && Axis::given(cx, axes).fractional()) {
        first = Axis::given(cx, axes).between(old.size());
    } else if (const Shape run = listed_axes(cx, axes, old.size()); !run.empty()) {
        first = run.front();
        count = run.size();
        require_axes(std::ranges::is_sorted(run) && run.back() - first + 1 == count);
    }
    Shape shape = joined(old.first(first));
    shape.push_back(element_count(old.subspan(first, count)));
    return shaped(cx.space(), b, dimensions(joined(dimensions(shape), old.subspan(first + count))));
}

Value take_axes(const Context& cx, const Value& a, const Value& b, const Value& axes) {
    const auto whole = [](std::size_t length) { return static_cast<double>(length); };
    const Value counts = counts_for_all(cx, a, b, axes, whole);
    return take_along(cx, counts, b, listed_axes(cx, axes, View(b).rank()));
}

Value drop_axes(const Context& cx, const Value& a, const Value& b, const Value& axes) {
    return drop(cx, counts_for_all(cx, a, b, axes, [](std::size_t) { return 0.0; }), b);
}

Value index_axes(const Context& cx, const Value& a, const Value& b, const Value& axes) {
    return index_along(cx, a, b, listed_axes(cx, axes, View(b).rank()));
}

Value index_all(const Context& cx, const Value& a, const Value& b) {
    Shape axes(View(b).rank());
    std::iota(axes.begin(), axes.end(), 0);
    return index_along(cx, a, b, axes);
}

Value scalar_with_axes(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b,
                       const Value& axes) {
    const bool left_is_lower = View(a).rank() < View(b).rank();
    const View lower(left_is_lower ? a : b);
    const View higher(left_is_lower ? b : a);
    Shape places = listed_axes(cx, axes, higher.rank());
    std::ranges::sort(places);
    require_axes(places.size() == lower.rank());
    for (std::size_t k = 0; k < places.size(); ++k)
        require(lower.shape()[k] == higher.shape()[places[k]], Fault::length);
    const Value stretched = spread(cx, lower, higher.shape(), places);
    return apply_scalar(cx, f, left_is_lower ? stretched : a, left_is_lower ? b : stretched);
}

}  // namespace interp
