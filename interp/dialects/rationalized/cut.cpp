// The cut operator, k⍤f (Rationalized APL, section K, "Cut Operator"), which applies f to pieces of an array.
// The number k chooses the pieces:
//
// - 0: one rectangle, the "general cut";
// - 1 or 2: segments that begin (1) or end (2) at cut points, so that 1 0 1 0 (1⍤<) 'abcd' is |ab| |cd|;
// - 3: a "tessellation" by a moving window, including the "shards" that the edge of the array cuts short.
//
// A negative k leaves out the cut points or the shards. The pieces are cut and enclosed first, and f is then
// applied to each.
#include "interp/dialects/rationalized/operators.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::rationalized {
namespace {

/// A stretch of one axis.
struct Side {
    std::size_t first;
    std::size_t length;
    bool reversed = false;
};

/// Copies a block out of `b`. The sides are for the leading axes, and the others are taken whole.
Value rectangle(const Context& cx, const View& b, std::span<const Side> sides) {
    Shape shape = joined(b.shape());
    for (std::size_t k = 0; k < sides.size(); ++k) shape[k] = sides[k].length;
    NewArray result = like(cx.space(), b, shape);
    if (result.count() == 0) return result.finish();
    const Integers to_steps = steps_of(dimensions(shape));
    const Integers from_steps = steps_of(b.shape());
    Block block;
    for (std::size_t k = 0; k < shape.size(); ++k) {
        const Side side = k < sides.size() ? sides[k] : Side{0, shape[k]};
        block.from +=
            (side.first + (side.reversed ? side.length - 1 : 0)) * static_cast<std::size_t>(from_steps[k]);
        block.strides.push_back({side.length, to_steps[k], side.reversed ? -from_steps[k] : from_steps[k]});
    }
    copy_block(cx, result, b, block);
    return result.finish();
}

/// A column of the left argument of a general cut or a tessellation: a beginning or a movement, and a size.
struct Window {
    std::int64_t place;
    std::int64_t size;

    [[nodiscard]] std::size_t length() const { return static_cast<std::size_t>(std::abs(size)); }
};

/// The window for each axis that `a` mentions. A vector gives only the sizes. With no `a` the window is the
/// "maximal cube", each side of which is as long as the shortest axis.
std::vector<Window> windows_of(const Context& cx, const Value& a, const View& b, std::int64_t usual_place) {
    if (a.is_none())
        return std::vector<Window>(b.rank(),
                                   {usual_place, b.rank() == 0 ? 0 : as_step(std::ranges::min(b.shape()))});
    const View given(a);
    const bool has_places = given.rank() == 2;
    const std::size_t count = given.last_length();
    require(!has_places || given.first_length() == 2, Fault::length);
    require(count <= b.rank(), Fault::length);
    std::vector<Window> windows;
    for (std::size_t k = 0; k < count; ++k)
        windows.push_back({has_places ? integer_at(cx, given, k) : usual_place,
                           integer_at(cx, given, has_places ? count + k : k)});
    return windows;
}

Value general_cut(const Context& cx, const Value& a, const View& b) {
    std::vector<Side> sides;
    for (const Window& window : windows_of(cx, a, b, 0)) {
        const std::int64_t length = as_step(b.shape()[sides.size()]);
        const auto first =
            static_cast<std::size_t>(length == 0 ? 0 : (window.place % length + length) % length);
        require(first + window.length() <= static_cast<std::size_t>(length), Fault::index);
        sides.push_back({first, window.length(), window.size < 0});
    }
    return rectangle(cx, b, sides);
}

Value tessellation(const Context& cx, const Value& a, const View& b, bool shards) {
    const std::vector<Window> windows = windows_of(cx, a, b, 1);
    Shape counts;
    for (const Window& window : windows) {
        require(window.place >= 0, Fault::domain);
        const std::size_t length = b.shape()[counts.size()];
        const std::size_t needed = shards ? 1 : window.length();
        counts.push_back(needed > length ? 0
                         : window.place == 0
                             ? 1
                             : 1 + (length - needed) / static_cast<std::size_t>(window.place));
    }
    NewArray pieces(cx.space(), Type::item, counts);
    std::vector<Side> sides(windows.size());
    for (std::size_t i = 0; i < pieces.count(); ++i) {
        cx.poll();
        for (std::size_t k = windows.size(), rest = i; k-- > 0; rest /= counts[k]) {
            const std::size_t first = rest % counts[k] * static_cast<std::size_t>(windows[k].place);
            sides[k] = {first, std::min(windows[k].length(), b.shape()[k] - first), windows[k].size < 0};
        }
        store(pieces.data(), i, as_element(cx.space(), rectangle(cx, b, sides)));
    }
    return pieces.finish();
}

/// Where to cut along the first axis: at the ones of `a`, which is repeated to that length. With no `a`, at
/// each subarray that matches the delimiter, which is the first of them or, with `at_ends`, the last.
std::vector<std::size_t> cut_points(const Context& cx, const Value& a, const View& b, bool at_ends) {
    const std::size_t length = b.first_length();
    require(length / word_bits <= cx.space().limit(), Fault::ws_full);
    std::vector<std::size_t> points;
    if (length == 0) return points;
    const auto cell = [&](std::size_t i) { return cell_at(cx.space(), b, i, b.shape().subspan(1)); };
    const Value delimiter = a.is_none() ? cell(at_ends ? length - 1 : 0) : Value();
    const std::size_t period = a.is_none() ? 1 : View(a).count();
    require(period > 0 && period <= length, Fault::length);
    const auto marks = a.is_none() ? decltype(logical_vector(cx, b))() : logical_vector(cx, View(a));
    for (std::size_t i = 0; i < length; ++i) {
        cx.poll();
        if (a.is_none() ? matches(cx, cell(i), delimiter) : load<bool>(marks.data(), i % period))
            points.push_back(i);
        require(points.size() <= cx.space().available(), Fault::ws_full);
    }
    return points;
}

Value segments(const Context& cx, const Value& a, const View& b, std::int64_t kind) {
    require(b.rank() > 0, Fault::rank);
    const bool at_ends = std::abs(kind) == 2;
    const std::vector<std::size_t> points = cut_points(cx, a, b, at_ends);
    std::vector<Value> pieces;
    for (std::size_t n = 0; n < points.size(); ++n) {
        const std::size_t first = !at_ends ? points[n] : n == 0 ? 0 : points[n - 1] + 1;
        const std::size_t end = at_ends                 ? points[n] + 1
                                : n + 1 < points.size() ? points[n + 1]
                                                        : b.first_length();
        const std::size_t left_out = kind < 0 ? 1 : 0;
        pieces.push_back(
            rectangle(cx, b, std::array{Side{first + (at_ends ? 0 : left_out), end - first - left_out}}));
    }
    return vector_of(cx.space(), pieces);
}

Step cut(Progress& p) {
    const std::int64_t kind = single_integer(p.cx, p.self.left);
    const View right(p.right);
    require(p.monadic() || View(p.left).rank() <= 2, Fault::rank);
    if (kind == 0) return Step::last_call(p.self.right, {}, general_cut(p.cx, p.left, right));
    return Step::last_call(derive(p.workspace, atop_form, named(p.workspace, U">"),
                                  derive(p.workspace, each_form, p.self.right)),
                           {},
                           std::abs(kind) == 3 ? tessellation(p.cx, p.left, right, kind > 0)
                                               : segments(p.cx, p.left, right, kind));
}

}  // namespace

const Builtin cut_form{.name = U"cut", .kind = NameKind::dyadic_operator, .control = cut};

}  // namespace interp::rationalized
