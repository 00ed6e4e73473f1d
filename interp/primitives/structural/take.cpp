// A↑B and A↓B (section 6, "Take" and "Drop"). A drop is done as a take of what remains.
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/padding.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

/// A scalar is treated as a one-element array of whatever rank the left argument asks for.
Shape shape_to_cut(const Integers& counts, const View& b) {
    if (b.rank() == 0) return Shape(counts.size(), 1);
    require(counts.size() == b.rank(), Fault::length);
    return joined(b.shape());
}

Value take_counts(const Context& cx, const Integers& counts, const View& b, const Shape& old_shape,
                  const Shape& axes = {}) {
    Shape shape;
    for (const std::int64_t count : counts) shape.push_back(static_cast<std::size_t>(std::abs(count)));
    NewArray result = like(cx.space(), b, shape);
    if (!std::ranges::equal(shape, old_shape, std::less_equal())) pad_along(cx, result, b, axes);
    if (result.count() == 0 || b.count() == 0) return result.finish();

    const Integers to_steps = steps_of(dimensions(shape));
    const Integers from_steps = steps_of(dimensions(old_shape));
    Block block;
    for (std::size_t k = 0; k < counts.size(); ++k) {
        const std::size_t kept = std::min(shape[k], old_shape[k]);
        block.strides.push_back({kept, to_steps[k], from_steps[k]});
        if (counts[k] >= 0) continue;
        block.to += (shape[k] - kept) * static_cast<std::size_t>(to_steps[k]);
        block.from += (old_shape[k] - kept) * static_cast<std::size_t>(from_steps[k]);
    }
    copy_block(cx, result, b, block);
    return result.finish();
}

/// The length of B, if it is a vector and A is a scalar integer that does not reach beyond it.
std::optional<std::size_t> plainly_cut(const Value& a, const Value& b) {
    if (!exact_integer(a) || !b.is_array() || b.array().rank() != 1) return std::nullopt;
    const std::size_t length = b.array().count();
    return std::abs(a.as_number()) <= static_cast<double>(length) ? std::optional(length) : std::nullopt;
}

Value part_of_vector(const Context& cx, const Value& b, std::size_t length, bool at_end) {
    const View vector(b);
    NewArray result = like(cx.space(), vector, Dimensions(&length, 1));
    vector.convert(at_end ? vector.count() - length : 0, length, vector.type(), result.data());
    return result.finish();
}

}  // namespace

Value take(const Context& cx, const Value& a, const Value& b) {
    if (plainly_cut(a, b))
        return part_of_vector(cx, b, static_cast<std::size_t>(std::abs(a.as_number())), a.as_number() < 0);
    return take_along(cx, a, b, {});
}

Value take_along(const Context& cx, const Value& a, const Value& b, const Shape& axes) {
    const Integers counts = integer_vector(cx, a);
    const View right(b);
    return take_counts(cx, counts, right, shape_to_cut(counts, right), axes);
}

Value drop(const Context& cx, const Value& a, const Value& b) {
    if (const std::optional<std::size_t> length = plainly_cut(a, b))
        return part_of_vector(cx, b, *length - static_cast<std::size_t>(std::abs(a.as_number())),
                              a.as_number() > 0);
    Integers counts = integer_vector(cx, a);
    const View right(b);
    const Shape shape = shape_to_cut(counts, right);
    for (std::size_t k = 0; k < counts.size(); ++k) {
        const std::int64_t kept = std::max<std::int64_t>(0, as_step(shape[k]) - std::abs(counts[k]));
        counts[k] = counts[k] > 0 ? -kept : kept;
    }
    return take_counts(cx, counts, right, shape);
}

}  // namespace interp
