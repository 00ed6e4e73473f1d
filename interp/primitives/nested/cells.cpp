// Cutting an array into subarrays, putting subarrays together, and moving axes.
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

Value shape_vector(Space& space, Dimensions shape) {
    NewArray lengths(space, Type::real, shape.size());
    lengths.generate([shape](std::size_t k) { return shape[k]; });
    return lengths.finish();
}

/// The shape and type that hold every item of an array.
struct Common {
    void add(const Space& space, const View& item, bool padding) {
        if (!type || !has_elements) type = item.type();
        if (item.count() > 0 || padding) type = common_type(space, type.value_or(item.type()), item.type());
        has_elements |= item.count() > 0 || padding;
        if (!padding) require(!shape || same_shape(dimensions(*shape), item.shape()), Fault::length);
        has_scalars |= item.rank() == 0;
        if (!shape || shape->empty()) shape = joined(item.shape());
        require(item.rank() == 0 || item.rank() == shape->size(), Fault::rank);
        for (std::size_t k = 0; k < shape->size(); ++k)
            (*shape)[k] =
                std::max({(*shape)[k], item.rank() == 0 ? 0 : item.shape()[k], std::size_t{has_scalars}});
    }

    std::optional<Shape> shape;
    std::optional<Type> type;
    bool has_elements = false;
    bool has_scalars = false;
};

Value in_order(const Context& cx, const Value& b, const Shape& order) {
    if (std::ranges::is_sorted(order)) return b;
    Shape targets(order.size());
    for (std::size_t k = 0; k < order.size(); ++k) targets[order[k]] = k;
    return transposed(cx, View(b), targets);
}

Shape other_axes(std::size_t rank, const Shape& axes) {
    Shape others;
    for (std::size_t k = 0; k < rank; ++k)
        if (std::ranges::count(axes, k) == 0) others.push_back(k);
    return others;
}

}  // namespace

Value cell_at(Space& space, const View& b, std::size_t index, Dimensions cell) {
    if (cell.empty()) return scalar_at(space, b.type(), b.data(), index);
    NewArray result = like(space, b, cell);
    b.convert(index * result.count(), result.count(), b.type(), result.data());
    return result.finish();
}

Value line_at(const Context& cx, const View& b, std::size_t first, std::int64_t step, std::size_t length) {
    NewArray result = like(cx.space(), b, Dimensions(&length, 1));
    copy_block(cx, result, b, {.from = first, .strides = {{length, 1, step}}});
    return result.finish();
}

Value filled_like(Space& space, const View& b, Dimensions shape) {
    NewArray filled = like(space, b, shape);
    filled.clear();
    return filled.finish();
}

Value split(const Context& cx, const View& b, std::size_t outer_rank) {
    Space& space = cx.space();
    const Dimensions outer = b.shape().first(outer_rank);
    const Dimensions cell = b.shape().subspan(outer_rank);
    if (element_count(outer) == 0) return empty_of(space, outer, filled_like(space, b, cell));
    NewArray result(space, Type::item, outer);
    for (std::size_t i = 0; i < result.count(); ++i) {
        cx.poll();
        store(result.data(), i, as_element(space, cell_at(space, b, i, cell)));
    }
    return result.finish();
}

Value mix(const Context& cx, const Value& b, Unequal unequal) {
    const bool padding = unequal == Unequal::padded;
    if (is_simple(b)) return b;
    Space& space = cx.space();
    const View outer(b);
    Value model = first_item(space, outer);
    if (outer.rank() == 0) return model;
    if (outer.count() == 0)
        return like(space, View(model), joined(outer.shape(), View(model).shape())).finish();
    Common common;
    for (std::size_t i = 0; i < outer.count(); ++i) {
        const Value item = item_at(space, outer, i);
        common.add(space, View(item), padding);
    }
    const Shape cell = common.shape.value_or(Shape());
    NewArray result(space, common.type.value_or(Type::bit), joined(outer.shape(), dimensions(cell)));
    const Value fill = prototype(space, View(model));
    result.fill_like(&fill);
    const std::size_t size = element_count(dimensions(cell));
    for (std::size_t i = 0; i < outer.count() && size > 0; ++i) {
        cx.poll();
        Value item = item_at(space, outer, i);
        if (!same_shape(View(item).shape(), dimensions(cell)))
            item = take(cx, shape_vector(space, dimensions(cell)), item);
        View(item).convert(0, size, result.type(), result.data(), i * size);
    }
    return result.finish();
}

Value axes_to_rear(const Context& cx, const Value& b, const Shape& axes) {
    return in_order(cx, b, joined(dimensions(other_axes(View(b).rank(), axes)), dimensions(axes)));
}

Value axes_to_front(const Context& cx, const Value& b, const Shape& axes) {
    return in_order(cx, b, joined(dimensions(axes), dimensions(other_axes(View(b).rank(), axes))));
}

Value shaped(Space& space, const Value& b, Dimensions shape) {
    const View source(b);
    return same_shape(source.shape(), shape) ? b : copy_as(space, source, source.type(), shape);
}

Value spread(const Context& cx, const View& b, Dimensions shape, const Shape& places) {
    NewArray result = like(cx.space(), b, shape);
    if (result.count() == 0) return result.finish();
    const Integers to_steps = steps_of(shape);
    const Integers from_steps = steps_of(b.shape());
    Block block;
    for (std::size_t k = 0; k < shape.size(); ++k) block.strides.push_back({shape[k], to_steps[k], 0});
    for (std::size_t k = 0; k < places.size(); ++k) block.strides[places[k]].from = from_steps[k];
    copy_block(cx, result, b, block);
    return result.finish();
}

}  // namespace interp
