// ⍉B and A⍉B (section 6, "Monadic transpose" and "Dyadic transpose").
#include "interp/array/kernels.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {

Value transposed(const Context& cx, const View& b, const Shape& targets) {
    constexpr std::size_t unused = std::numeric_limits<std::size_t>::max();
    Shape shape(targets.empty() ? 0 : std::ranges::max(targets) + 1, unused);
    for (std::size_t i = 0; i < b.rank(); ++i) shape[targets[i]] = std::min(shape[targets[i]], b.shape()[i]);
    require(std::ranges::find(shape, unused) == shape.end(), Fault::domain);

    NewArray result = like(cx.space(), b, shape);
    if (result.count() == 0) return result.finish();
    if (b.type() == Type::bit && result.count() == b.count() &&
        b.count() >= worth_a_kernel * worth_a_kernel) {
        // Bits are transposed as bytes, for which there is a kernel. The bytes are scratch, which the
        // workspace is not charged for.
        const Overdraft overdraft(cx.space(), Overdraft::little + b.count());
        const Value bytes = transposed(cx, View(b, Type::int8), targets);
        View(bytes).convert(0, b.count(), Type::bit, result.data());
        return result.finish();
    }
    const Integers to_steps = steps_of(result.shape());
    const Integers from_steps = steps_of(b.shape());
    Block block;
    for (std::size_t k = 0; k < shape.size(); ++k) block.strides.push_back({shape[k], to_steps[k], 0});
    for (std::size_t i = 0; i < b.rank(); ++i) block.strides[targets[i]].from += from_steps[i];
    copy_block(cx, result, b, block);
    return result.finish();
}

Value monadic_transpose(const Context& cx, const Value& b) {
    const View right(b);
    if (right.rank() <= 1) return b;
    Shape targets;
    for (std::size_t k = right.rank(); k-- > 0;) targets.push_back(k);
    return transposed(cx, right, targets);
}

Value dyadic_transpose(const Context& cx, const Value& a, const Value& b) {
    const std::int64_t origin = cx.origin();
    const View right(b);
    const Integers coordinates = integer_vector(cx, a);
    require(coordinates.size() == right.rank(), Fault::length);
    Shape targets;
    for (const std::int64_t coordinate : coordinates) {
        require(coordinate >= origin && coordinate - origin < as_step(right.rank()), Fault::domain);
        targets.push_back(static_cast<std::size_t>(coordinate - origin));
    }
    return transposed(cx, right, targets);
}

}  // namespace interp
