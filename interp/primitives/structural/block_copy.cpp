// Copying a block: merging its coordinates, and choosing a plain, reversing or transposing loop.
#include "interp/primitives/structural/block_copy.hpp"

#include "interp/array/kernels.hpp"

namespace interp {
namespace {

std::size_t moved(std::size_t offset, std::int64_t step) { return offset + static_cast<std::size_t>(step); }

void copy_bits_reversed(BitWord* out, std::size_t to, const BitWord* in, std::size_t end,
                        std::size_t length) {
    const auto copy_part = [=](std::size_t start, std::size_t count) {
        write_bits(out, to + start, count, [=](std::size_t done, std::size_t part) {
            return reversed(read_bits(in, end - start - done - part, part)) >> (word_bits - part);
        });
    };
    if (length < worth_a_kernel * word_bits) return copy_part(0, length);
    const std::size_t head = -to % word_bits;
    const std::size_t words = (length - head) / word_bits;
    copy_part(0, head);
    kernels().reverse_bits(out + (to + head) / word_bits, in, end - head, words);
    copy_part(head + words * word_bits, (length - head) % word_bits);
}

template <class T>
void copy_reversed(Type type, void* out, std::size_t to, const void* in, std::size_t from,
                   std::size_t length) {
    if constexpr (std::is_same_v<T, bool>) {
        copy_bits_reversed(static_cast<BitWord*>(out), to, static_cast<const BitWord*>(in), from + 1, length);
    } else if (has_kernels(type) && length >= worth_a_kernel) {
        kernels_for(type).reverse(address_of(type, out, to), address_of(type, in, from + 1 - length), length);
    } else {
        for (std::size_t i = 0; i < length; ++i) store<T>(out, to + i, load<T>(in, from - i));
    }
}

template <class T>
void copy_line(Type type, void* out, std::size_t to, const void* in, std::size_t from, Stride stride) {
    if (stride.to == 1 && stride.from == 1) return copy_run<T>(out, to, in, from, stride.length);
    if (stride.to == 1 && stride.from == -1) return copy_reversed<T>(type, out, to, in, from, stride.length);
    for (std::size_t i = 0; i < stride.length;
         ++i, to = moved(to, stride.to), from = moved(from, stride.from))
        store<T>(out, to, load<T>(in, from));
}

template <class T>
void copy_strides(const Context& cx, Type type, void* out, std::size_t to, const void* in, std::size_t from,
                  std::span<const Stride> strides) {
    const Stride outer = strides.front();
    const Stride inner = strides.back();
    if (strides.size() == 1) return copy_line<T>(type, out, to, in, from, inner);
    if (strides.size() == 2 && has_kernels(type) && outer.from == 1 && inner.to == 1 && inner.from > 1)
        return kernels_for(type).transpose({address_of(type, out, to), static_cast<std::size_t>(outer.to)},
                                           {address_of(type, in, from), static_cast<std::size_t>(inner.from)},
                                           inner.length, outer.length);
    for (std::size_t i = 0; i < outer.length; ++i, to = moved(to, outer.to), from = moved(from, outer.from)) {
        cx.poll();
        if (strides.size() == 2)
            copy_line<T>(type, out, to, in, from, inner);
        else
            copy_strides<T>(cx, type, out, to, in, from, strides.subspan(1));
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
        copy_strides<T>(cx, result.type(), result.data(), block.to, argument.data(), block.from,
                        {merged.data(), merged.size()});
    });
}

Integers steps_of(Dimensions shape) {
    Integers steps(shape.size(), 1);
    for (std::size_t k = shape.size(); k-- > 1;) steps[k - 1] = steps[k] * as_step(shape[k]);
    return steps;
}

}  // namespace interp
