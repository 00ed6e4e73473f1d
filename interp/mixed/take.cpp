// Section 6, "Take" and "Drop".
#include "interp/mixed/block_copy.hpp"
#include "interp/mixed/mixed.hpp"

namespace interp {
namespace {

/// A scalar is treated as a one-element array of whatever rank the left argument asks for.
Shape shape_to_cut(const Integers& counts, const View& b) {
    if (b.rank() == 0) return Shape(counts.size(), 1);
    require(counts.size() == b.rank(), Fault::length);
    return joined(b.shape());
}

Value take_counts(const Context& cx, const Integers& counts, const View& b, const Shape& old_shape) {
    Shape shape;
    for (const std::int64_t count : counts) shape.push_back(static_cast<std::size_t>(std::abs(count)));
    NewArray result(cx.space(), b.type(), shape);
    if (!std::ranges::equal(shape, old_shape, std::less_equal())) result.clear();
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

}  // namespace

Value take(const Context& cx, const Value& a, const Value& b) {
    const Integers counts = integer_vector(cx, a);
    const View right(b);
    return take_counts(cx, counts, right, shape_to_cut(counts, right));
}

Value drop(const Context& cx, const Value& a, const Value& b) {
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
