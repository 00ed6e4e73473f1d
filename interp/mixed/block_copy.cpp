#include "interp/mixed/block_copy.hpp"

namespace interp {
namespace {

std::size_t moved(std::size_t offset, std::int64_t step) { return offset + static_cast<std::size_t>(step); }

template <class T>
void copy_strides(const Context& cx, void* out, std::size_t to, const void* in, std::size_t from,
                  std::span<const Stride> strides) {
    const Stride stride = strides.front();
    if (strides.size() > 1) {
        for (std::size_t i = 0; i < stride.length;
             ++i, to = moved(to, stride.to), from = moved(from, stride.from)) {
            cx.poll();
            copy_strides<T>(cx, out, to, in, from, strides.subspan(1));
        }
    } else if (stride.to == 1 && stride.from == 1) {
        copy_run<T>(out, to, in, from, stride.length);
    } else if (stride.to == 1 && stride.from == -1) {
        for (std::size_t i = 0; i < stride.length; ++i) store<T>(out, to + i, load<T>(in, from - i));
    } else {
        for (std::size_t i = 0; i < stride.length;
             ++i, to = moved(to, stride.to), from = moved(from, stride.from))
            store<T>(out, to, load<T>(in, from));
    }
}

bool continues(const Stride& outer, const Stride& inner) {
    return outer.to == inner.to * as_step(inner.length) && outer.from == inner.from * as_step(inner.length);
}

}  // namespace

void copy_block(const Context& cx, NewArray& result, const View& argument, const Block& block) {
    if (std::ranges::any_of(block.strides, [](const Stride& s) { return s.length == 0; })) return;
    // Coordinates that continue one another are merged, so that runs are as long as they can be.
    decltype(Block::strides) merged;
    for (const Stride& stride : block.strides) {
        if (stride.length == 1) continue;
        if (!merged.empty() && continues(merged.back(), stride))
            merged.back() = {merged.back().length * stride.length, stride.to, stride.from};
        else
            merged.push_back(stride);
    }
    if (merged.empty()) merged.push_back({1, 1, 1});
    with_type(result.type(), [&]<class T> {
        copy_strides<T>(cx, result.data(), block.to, argument.data(), block.from,
                        {merged.data(), merged.size()});
    });
}

Integers steps_of(Dimensions shape) {
    Integers steps(shape.size(), 1);
    for (std::size_t k = shape.size(); k-- > 1;) steps[k - 1] = steps[k] * as_step(shape[k]);
    return steps;
}

}  // namespace interp
