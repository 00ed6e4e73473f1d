// Making nested arrays, and taking them apart.
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/structural/block_copy.hpp"

namespace interp {
namespace {

/// Calls `visit` with each simple array or scalar in a nested one, in order.
template <class Visit>
void for_each_leaf(const Context& cx, const Value& b, Visit& visit) {
    const View array(b);
    if (is_simple(b)) return visit(array);
    cx.poll();
    for (const Value& item : array.elements<Value>()) for_each_leaf(cx, item, visit);
}

/// The element of `b` that one item of a path chooses.
std::size_t picked_offset(const Context& cx, const Value& step, const View& b) {
    const Integers indices = integer_vector(cx, step);
    require(indices.size() == b.rank(), Fault::rank);
    std::size_t offset = 0;
    for (std::size_t k = 0; k < indices.size(); ++k) {
        const auto index = static_cast<std::size_t>(indices[k] - cx.origin());
        require(index < b.shape()[k], Fault::index);
        offset = offset * b.shape()[k] + index;
    }
    return offset;
}

/// `b` with `item` at the end of the path, of which `done` steps have been taken to reach `b`.
Value replaced_along(const Context& cx, const View& path, std::size_t done, const Value& b,
                     const Value& item) {
    if (done == path.count()) return item;
    require(done < depth_limit, Fault::limit, Cause::depth);
    const View array(b);
    const std::size_t offset = picked_offset(cx, item_at(cx.space(), path, done), array);
    NewArray result(cx.space(), Type::item, array.shape());
    array.convert(0, array.count(), Type::item, result.data());
    store(result.data(), offset,
          replaced_along(cx, path, done + 1, item_at(cx.space(), array, offset), item));
    return result.finish();
}

struct Piece {
    std::size_t first;
    std::size_t length;
};

/// For partition: a piece begins wherever A increases, and elements where A is 0 are left out.
std::vector<Piece> pieces_marked(const Context& cx, const Value& a, std::size_t length) {
    const Integers marks = integer_vector(cx, a);
    require(std::ranges::all_of(marks, [](std::int64_t mark) { return mark >= 0; }), Fault::domain);
    if (marks.size() == 1)
        return marks[0] == 0 || length == 0 ? std::vector<Piece>() : std::vector<Piece>{{0, length}};
    require(marks.size() == length, Fault::length);
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < length; ++i) {
        if (marks[i] > (i == 0 ? 0 : marks[i - 1])) pieces.push_back({i, 0});
        if (marks[i] > 0) ++pieces.back().length;
    }
    return pieces;
}

}  // namespace

Value depth(const Context& /*cx*/, const Value& b) { return Value::integer(depth_of(b)); }

Value match(const Context& cx, const Value& a, const Value& b) {
    require(!a.is_none() && !b.is_none(), Fault::value);
    return Value::logical(matches(cx, a, b));
}

Value first(const Context& cx, const Value& b) { return first_item(cx.space(), View(b)); }

Value enclose(const Context& cx, const Value& b) { return array_of(cx.space(), {}, std::span(&b, 1)); }

Value disclose(const Context& cx, const Value& b) { return mix(cx, b, Unequal::padded); }

Value enlist(const Context& cx, const Value& b) {
    Space& space = cx.space();
    std::size_t count = 0;
    std::optional<Type> type;
    auto measure = [&](const View& leaf) {
        if (leaf.count() == 0) return;
        type = common_type(space, type.value_or(leaf.type()), leaf.type());
        count += leaf.count();
        require(count / word_bits <= space.available(), Fault::ws_full);
    };
    for_each_leaf(cx, b, measure);
    if (count == 0) {
        Value inner = b;
        while (inner.is_array()) inner = first(cx, inner);
        return empty_of(space, Dimensions(&count, 1), inner);
    }
    NewArray result(space, type.value_or(Type::bit), count);
    auto copy = [&result, done = std::size_t{0}](const View& leaf) mutable {
        leaf.convert(0, leaf.count(), result.type(), result.data(), done);
        done += leaf.count();
    };
    for_each_leaf(cx, b, copy);
    return result.finish();
}

Value partition(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View right(b);
    require(right.rank() > 0, Fault::rank);
    const std::size_t k = axis.within(right.rank());
    const Along size = along(right.shape(), k);
    const std::vector<Piece> pieces = pieces_marked(cx, a, size.length);
    Shape shape = joined(right.shape());
    shape[k] = pieces.size();
    if (element_count(dimensions(shape)) == 0)
        return empty_of(cx.space(), dimensions(shape), line_at(cx, right, 0, 1, 0));
    NewArray result(cx.space(), Type::item, shape);
    for (std::size_t i = 0; i < result.count(); ++i) {
        cx.poll();
        const Piece& piece = pieces[i / size.after % pieces.size()];
        const std::size_t plane = i / size.after / pieces.size();
        store(result.data(), i,
              line_at(cx, right, (plane * size.length + piece.first) * size.after + i % size.after,
                      as_step(size.after), piece.length));
    }
    return result.finish();
}

Value pick(const Context& cx, const Value& a, const Value& b) {
    const View path(a);
    require(path.rank() <= 1, Fault::rank);
    Value item = b;
    for (std::size_t i = 0; i < path.count(); ++i) {
        const Value outer = item;
        const View array(outer);
        item = item_at(cx.space(), array, picked_offset(cx, item_at(cx.space(), path, i), array));
    }
    return item;
}

Value with_picked(const Context& cx, const Value& a, const Value& b, const Value& item) {
    const View path(a);
    require(path.rank() <= 1, Fault::rank);
    return replaced_along(cx, path, 0, b, item);
}

}  // namespace interp
