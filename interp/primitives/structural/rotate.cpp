// ⌽B and A⌽B, along any coordinate (section 6, "Reverse" and "Rotate").
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

/// The shift to the left, less than `length`, that element i of A asks for.
std::size_t shift_at(const Context& cx, const View& a, std::size_t i, std::size_t length) {
    const std::int64_t modulus = as_step(std::max<std::size_t>(length, 1));
    const std::int64_t shift =
        is_integer_type(a.type())
            ? integer_at(cx, a, i) % modulus
            : static_cast<std::int64_t>(std::fmod(whole_number_at(cx, a, i), static_cast<Wide>(modulus)));
    return static_cast<std::size_t>(shift < 0 ? shift + modulus : shift);
}

/// Rotates `planes` × `columns` vectors by one shift, from the vector that starts at offset `first`.
void rotate_vectors(const Context& cx, NewArray& result, const View& b, Along size, std::size_t first,
                    std::size_t planes, std::size_t columns, std::size_t shift) {
    const std::int64_t row = as_step(size.after);
    const std::int64_t plane = row * as_step(size.length);
    const auto move = [&](std::size_t to, std::size_t from, std::size_t length) {
        copy_block(cx, result, b,
                   {first + to * size.after,
                    first + from * size.after,
                    {{planes, plane, plane}, {length, row, row}, {columns, 1, 1}}});
    };
    if (planes == 1) {
        move(0, shift, size.length - shift);
        move(size.length - shift, 0, shift);
        return;
    }
    // One copy of the whole array, displaced, puts the longer part of every plane in place. The shorter parts
    // are then copied over what crossed from one plane into the next.
    const bool leftward = 2 * shift <= size.length;
    const std::size_t distance = (leftward ? shift : size.length - shift) * size.after;
    b.convert(leftward ? distance : 0, b.count() - distance, b.type(), result.data(),
              leftward ? 0 : distance);
    if (leftward)
        move(size.length - shift, 0, shift);
    else
        move(0, shift, size.length - shift);
}

}  // namespace

Value reverse(const Context& cx, const Value& b, Axis axis) {
    const View right(b);
    const Along size = along(right.shape(), axis.within(right.rank()));
    if (right.count() <= 1) return b;
    const std::int64_t row = as_step(size.after);
    const std::int64_t plane = row * as_step(size.length);
    NewArray result = like(cx.space(), right, right.shape());
    copy_block(cx, result, right,
               {.from = (size.length - 1) * size.after,
                .strides = {{size.before, plane, plane}, {size.length, row, -row}, {size.after, 1, 1}}});
    return result.finish();
}

Value rotate(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View left(a);
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    const bool one_shift = left.rank() == 0 || (left.rank() == 1 && left.count() == 1 && right.rank() <= 1);
    if (!one_shift) {
        require(left.rank() + 1 == right.rank(), Fault::rank);
        require(joined(left.shape()) == without_axis(right.shape(), k), Fault::length);
    }
    require_numbers(cx, left);

    const Along size = along(right.shape(), k);
    NewArray result = like(cx.space(), right, right.shape());
    for (std::size_t i = 0; i < left.count(); ++i) {
        cx.poll();
        const std::size_t shift = shift_at(cx, left, i, size.length);
        if (right.count() == 0) continue;
        const std::size_t first = i / size.after * size.length * size.after + i % size.after;
        rotate_vectors(cx, result, right, size, first, one_shift ? size.before : 1,
                       one_shift ? size.after : 1, shift);
    }
    return result.finish();
}

}  // namespace interp
