// A,B: catenate and laminate (section 6, "Join"), and appending to a vector in place.
#include "interp/array/items.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/one_element.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

/// A scalar 0 or 1 is floating point, but does not unpack a logical array that it joins (inferred).
bool joins_as_logical(const View& scalar, const View& other) {
    return other.type() == Type::bit && scalar.rank() == 0 && scalar.type() == Type::int8 &&
           (scalar.number(0) == 0 || scalar.number(0) == 1);
}

Type joined_type(const Space& space, const View& a, const View& b) {
    if (a.type() == b.type()) return a.type();
    if (a.count() == 0 && b.count() == 0)
        return a.is_character() || space.rules().nesting == Nesting::floating ? b.type() : a.type();
    if (a.count() == 0 || b.count() == 0) return a.count() == 0 ? b.type() : a.type();

    return joins_as_logical(a, b) || joins_as_logical(b, a) ? Type::bit
                                                            : common_type(space, a.type(), b.type());
}

Shape with_unit_axis(Dimensions shape, std::size_t k) {
    Shape result = joined(shape.first(k));
    result.push_back(1);
    return joined(dimensions(result), shape.subspan(k));
}

/// The shape that an argument takes in a result of the given rank.
Shape part_shape(const View& part, const View& other, std::size_t rank, std::size_t k) {
    if (part.rank() == rank) return joined(part.shape());
    if (part.rank() + 1 == rank) return with_unit_axis(part.shape(), k);
    require(part.rank() == 0, Fault::rank);
    Shape shape = part_shape(other, part, rank, k);
    shape[k] = 1;
    return shape;
}

void copy_part(const Context& cx, NewArray& result, Along size, const View& part, std::size_t first,
               std::size_t length) {
    const std::size_t run = length * size.after;
    const std::int64_t step = part.rank() == 0 ? 0 : 1;
    copy_block(
        cx, result, View(part, result.type()),
        {.to = first * size.after,
         .strides = {{size.before, as_step(size.length * size.after), step * as_step(run)}, {run, 1, step}}});
}

Value join_vectors(const Context& cx, const View& a, const View& b) {
    NewArray result(cx.space(), joined_type(cx.space(), a, b), a.count() + b.count());
    if (b.type() == result.type()) result.fill_like(b.data());
    a.convert(0, a.count(), result.type(), result.data());
    b.convert(0, b.count(), result.type(), result.data(), a.count());
    return result.finish();
}

}  // namespace

Value join(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View left(a);
    const View right(b);
    const std::size_t larger = std::max(left.rank(), right.rank());
    const bool laminate = axis.fractional();
    const std::size_t k = laminate ? axis.between(larger) : axis.within(larger);
    if (!laminate && larger <= 1) return join_vectors(cx, left, right);

    const std::size_t rank = laminate ? larger + 1 : larger;
    Shape shape = part_shape(left, right, rank, k);
    const Shape right_shape = part_shape(right, left, rank, k);
    require(without_axis(dimensions(shape), k) == without_axis(dimensions(right_shape), k), Fault::length);
    const std::size_t left_length = shape[k];
    shape[k] += right_shape[k];

    NewArray result(cx.space(), joined_type(cx.space(), left, right), shape);
    result.fill_like((right.type() == result.type() ? right : left).data());
    if (result.count() == 0) return result.finish();
    const Along size = along(result.shape(), k);
    copy_part(cx, result, size, left, 0, left_length);
    copy_part(cx, result, size, right, left_length, right_shape[k]);
    return result.finish();
}

bool append_in_place(const Context& cx, Value& v, const Value& b) {
    if (!v.is_sole_array()) return false;
    if (Array& array = v.array(); b.is_number() && array.rank() == 1 && array.count() > 0 &&
                                  array.has_room_for(array.count() + 1) && array.type() != Type::bit &&
                                  store_number(array, array.count(), b.as_number()))
        return array.grow(array.count() + 1);
    const View left(v);
    const View right(b);
    if (left.rank() != 1 || right.rank() > 1 || left.type() == Type::item ||
        joined_type(cx.space(), left, right) != left.type())
        return false;

    const std::size_t length = left.count() + right.count();
    if (!v.array().grow(length)) {
        // Half as much room again keeps a long series of appends linear.
        Value larger =
            Value::adopt(Array::create(cx.space(), left.type(), Dimensions(&length, 1), length + length / 2));
        left.convert(0, left.count(), left.type(), larger.array().data());
        v = std::move(larger);
    }
    right.convert(0, right.count(), left.type(), v.array().data(), left.count());
    return true;
}

}  // namespace interp
