// Replicate, and the extensions that APL2 makes to expand and rotate.
#include "interp/array/kernels.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/structural/padding.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

bool is_boolean(const View& a) {
    if (a.type() == Type::bit) return true;
    if (!is_integer_type(a.type()) || a.count() == 0) return false;
    const Range range = kernels_for(a.type()).range(a.data(), a.count());
    return range.least >= 0 && range.most <= 1;
}

/// Repeats each subarray along axis `k` by its count. A negative count inserts so many fills, and uses up no
/// subarray. If the axis has length 1, its one subarray serves every count.
Value repeated(const Context& cx, const Integers& counts, const View& b, std::size_t k) {
    const Along size = along(b.shape(), k);
    const auto fills =
        static_cast<std::size_t>(std::ranges::count_if(counts, [](std::int64_t n) { return n < 0; }));
    const bool same_for_all = counts.size() == 1 && (fills == 0 || size.length > 0);
    require(same_for_all || size.length == 1 || counts.size() - fills == size.length, Fault::length);
    Wide length = 0;
    for (const std::int64_t count : counts) length += static_cast<Wide>(std::abs(count));
    Shape shape = b.rank() == 0 ? Shape{1} : joined(b.shape());
    shape[k] = static_cast<std::size_t>(
        std::min(length * static_cast<Wide>(same_for_all ? size.length : 1), 0x1p60L));
    NewArray result = like(cx.space(), b, shape);
    if (fills > 0) pad_along(cx, result, b, {k});
    if (result.count() == 0 || b.count() == 0) return result.finish();
    with_type(b.type(), [&]<class T> {
        for (std::size_t plane = 0, to = 0; plane < size.before; ++plane) {
            cx.poll();
            std::size_t from = plane * size.length * size.after;
            for (std::size_t i = 0; i < (same_for_all ? size.length : counts.size()); ++i) {
                const std::int64_t count = counts[same_for_all ? 0 : i];
                const auto times = static_cast<std::size_t>(std::abs(count));
                if (count > 0 && size.after == 1)
                    fill_run<T>(result.data(), to, times, load<T>(b.data(), from));
                for (std::size_t n = 0; count > 0 && size.after > 1 && n < times; ++n)
                    copy_run<T>(result.data(), to + n * size.after, b.data(), from, size.after);
                to += times * size.after;
                if (count >= 0 && size.length > 1) from += size.after;
            }
        }
    });
    return result.finish();
}

}  // namespace

Value replicate(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View left(a);
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    if (is_boolean(left) && (right.rank() <= 1 || right.shape()[k] != 1)) return compress(cx, a, b, axis);
    return repeated(cx, integer_vector(cx, a), right, k);
}

Value scalar_extended_expand(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    if (along(right.shape(), k).length != 1) return expand(cx, a, b, axis);
    Integers counts = integer_vector(cx, a);
    for (std::int64_t& count : counts) {
        require(count == 0 || count == 1, Fault::domain);
        // A 0 becomes ¯1, which inserts one fill.
        count = 2 * count - 1;
    }
    return repeated(cx, counts, right, k);
}

Value scalar_extended_rotate(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View left(a);
    return rotate(cx, left.rank() == 1 && left.count() == 1 ? shaped(cx.space(), a, {}) : a, b, axis);
}

}  // namespace interp
