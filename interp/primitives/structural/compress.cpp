// A/B and A\B, where A is ones and zeros (section 6, "Compress" and "Expand").
#include "interp/array/kernels.hpp"
#include "interp/primitives/structural/padding.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

/// A left argument of ones and zeros.
class Mask {
public:
    Mask(const Context& cx, const Value& a) : view_(a) {
        require(view_.rank() <= 1, Fault::rank);
        if (view_.type() != Type::bit) packed_ = logical_vector(cx, view_);
        ones_ = kernels().count_ones(bits(), 0, length());
    }

    [[nodiscard]] const BitWord* bits() const {
        return view_.type() == Type::bit ? view_.bits() : packed_.data();
    }
    [[nodiscard]] std::size_t length() const { return view_.count(); }
    [[nodiscard]] std::size_t ones() const { return ones_; }

    /// Calls `visit(i, n)` for the nth 1, which is element i.
    template <class Visit>
    void for_each(Visit visit) const {
        std::size_t n = 0;
        for_each_one(bits(), length(), [&](std::size_t i) { visit(i, n++); });
    }

private:
    View view_;
    boost::container::small_vector<BitWord, 2> packed_;
    std::size_t ones_;
};

Shape with_length(const View& b, std::size_t k, std::size_t length) {
    Shape shape = b.rank() == 0 ? Shape{1} : joined(b.shape());
    shape[k] = length;
    return shape;
}

enum class Direction : std::uint8_t { compress, expand };

/// Copies between the places that the ones mark in the longer array and consecutive places in the shorter.
template <Direction direction>
void copy_marked(const Context& cx, NewArray& result, const View& b, std::size_t k, const Mask& mask) {
    if (result.count() == 0 || b.count() == 0) return;
    const Along from = along(b.shape(), k);
    const std::size_t to_length = result.shape()[k];
    with_type(b.type(), [&, out = result.data(), in = b.data()]<class T> {
        for (std::size_t plane = 0; plane < from.before; ++plane) {
            cx.poll();
            if (direction == Direction::compress && from.after == 1 && has_kernels(b.type())) {
                kernels_for(b.type()).compress(address_of(b.type(), out, plane * to_length),
                                               address_of(b.type(), in, plane * from.length), mask.bits(),
                                               mask.length(), mask.ones());
                continue;
            }
            mask.for_each([=](std::size_t marked, std::size_t consecutive) {
                const std::size_t to =
                    plane * to_length + (direction == Direction::expand ? marked : consecutive);
                const std::size_t at =
                    plane * from.length + (direction == Direction::expand ? consecutive : marked);
                if (from.after == 1)
                    store<T>(out, to, load<T>(in, at));
                else
                    copy_run<T>(out, to * from.after, in, at * from.after, from.after);
            });
        }
    });
}

}  // namespace

Value compress(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    const Mask mask(cx, a);
    if (right.rank() <= 1 && right.count() == 1) return reshape(cx, Value::integer(mask.ones()), b);
    if (mask.length() == 1 && mask.ones() == 1) return b;
    require(mask.length() == 1 || mask.length() == right.shape()[k], Fault::length);
    NewArray result = like(cx.space(), right, with_length(right, k, mask.ones()));
    copy_marked<Direction::compress>(cx, result, right, k, mask);
    return result.finish();
}

Value expand(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    const Mask mask(cx, a);
    require(mask.ones() == along(right.shape(), k).length, Fault::length);
    NewArray result = like(cx.space(), right, with_length(right, k, mask.length()));
    pad_along(cx, result, right, {k});
    copy_marked<Direction::expand>(cx, result, right, k, mask);
    return result.finish();
}

Value compress_indices(const Context& cx, const Value& a, const Value& b) {
    const std::int64_t origin = cx.origin();
    const std::size_t length = single_count(cx, b);
    const Mask mask(cx, a);
    if (mask.length() == 1) return index_generator(cx, Value::integer(mask.ones() * length));
    if (length == 1) return reshape(cx, Value::integer(mask.ones()), Value::integer(origin));
    require(mask.length() == length, Fault::length);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(length)), mask.ones());
    kernels_for(result.type())
        .where(result.data(), static_cast<std::int32_t>(origin), mask.bits(), length, mask.ones());
    return result.finish();
}

}  // namespace interp
