// Arrays of items: their normal form, their prototypes, and matching.
#include "interp/array/items.hpp"

#include <cstring>

#include "interp/array/complex.hpp"

namespace interp {
namespace {

bool is_text(const Value& scalar) { return scalar.is_character() || scalar.is_extended(); }

/// What kinds of element an array has.
struct Census {
    explicit Census(std::span<const Value> elements) {
        for (const Value& element : elements) {
            require(!element.is_none() && !element.is_held(), Fault::value);
            if (element.is_array())
                deepest = std::max(deepest, element.array().depth());
            else if (is_text(element))
                text = true;
            else
                numbers = true;
            unpackable |= element.is_complex() || element.is_extended();
            if (element.is_number() && element.as_number() != 0 && element.as_number() != 1)
                number_type = std::max(number_type, type_for(element.as_number()));
        }
    }

    [[nodiscard]] int kinds() const { return int{deepest > 0} + int{text} + int{numbers}; }

    std::size_t deepest = 0;
    bool text = false;
    bool numbers = false;
    /// A complex number or an extended character, which no packed type holds.
    bool unpackable = false;
    Type number_type = Type::bit;
};

Value packed_as(Space& space, Type type, const View& b) {
    NewArray result(space, type, b.shape());
    const std::span<const Value> elements = b.elements<Value>();
    if (type == Type::character)
        std::ranges::transform(elements, result.elements<Character>().begin(), &Value::as_character);
    else
        result.generate([elements](std::size_t i) { return elements[i].as_double(); });
    return result.finish();
}

/// An array with the structure of `b`, but zeros for its numbers and blanks for its characters.
Value type_of(Space& space, const Value& b) {
    if (!b.is_array()) return is_text(b) ? Value::character(' ') : Value::logical(false);
    const View source(b);
    if (source.count() == 0) return b;
    NewArray result(space, source.type() < Type::character ? Type::bit : source.type(), source.shape());
    if (source.type() != Type::item) {
        result.clear();
        return result.finish();
    }
    std::ranges::transform(source.elements<Value>(), result.elements<Value>().begin(),
                           [&space](const Value& element) { return type_of(space, element); });
    return result.finish();
}

bool scalars_match(const Value& a, const Value& b, Tolerance ct) {
    if (is_text(a) || is_text(b)) return a.is_identical(b);
    if (a.is_complex() || b.is_complex()) return tolerantly_equal(complex_of(a), complex_of(b), ct);
    return tolerantly_equal(a.as_double(), b.as_double(), ct);
}

bool packed_elements_match(const View& a, const View& b, Tolerance ct) {
    if (a.is_character() || b.is_character())
        return a.type() == b.type() && std::memcmp(a.data(), b.data(), a.count()) == 0;
    const View left(a, Type::real);
    const View right(b, Type::real);
    return std::ranges::equal(left.elements<double>(), right.elements<double>(),
                              [ct](double x, double y) { return tolerantly_equal(x, y, ct); });
}

}  // namespace

std::size_t depth_of(const Value& b) { return b.is_array() ? b.array().depth() : 0; }

Value item_at(Space& space, const View& b, std::size_t i) {
    if (b.type() != Type::item) return scalar_at(space, b.type(), b.data(), i);
    const Value& element = static_cast<const Value*>(b.data())[i];
    const bool boxed_scalar =
        element.is_array() && element.array().rank() == 0 && element.array().depth() == 1;
    return boxed_scalar ? item_at(space, View(element), 0) : element;
}

Value as_element(Space& space, Value item) {
    if (item.is_array() || space.rules().nesting != Nesting::boxed) return item;
    const View scalar(item);
    NewArray box(space, scalar.type(), Dimensions());
    scalar.convert(0, 1, scalar.type(), box.data());
    return box.unfinished();
}

// Rationalized APL, section H: the filler of an enclosed array is ∘.
Value typical(Space& space, const Value& element) {
    if (space.rules().nesting == Nesting::boxed && element.is_array())
        return NewArray(space, Type::character, 0).finish();
    return type_of(space, element);
}

Value prototype(Space& space, const View& b) {
    if (b.type() == Type::item) return typical(space, *static_cast<const Value*>(b.data()));
    return b.is_character() ? Value::character(' ') : Value::logical(false);
}

Value first_item(Space& space, const View& b) {
    return b.count() > 0 ? item_at(space, b, 0) : prototype(space, b);
}

Value array_of(Space& space, Dimensions shape, std::span<const Value> items) {
    NewArray result(space, Type::item, shape);
    std::ranges::transform(items, result.elements<Value>().begin(),
                           [&space](const Value& item) { return as_element(space, item); });
    return result.finish();
}

Value vector_of(Space& space, std::span<const Value> items) {
    const std::size_t length = items.size();
    return items.empty() ? NewArray(space, Type::bit, 0).finish()
                         : array_of(space, Dimensions(&length, 1), items);
}

Value empty_of(Space& space, Dimensions shape, const Value& item) {
    NewArray result(space, Type::item, shape);
    result.fill_like(&item);
    return result.finish();
}

void normalize(Space& space, Value& array) {
    const View view(array);
    const Nesting nesting = space.rules().nesting;
    const Census census({static_cast<const Value*>(view.data()), std::max<std::size_t>(view.count(), 1)});
    require(nesting == Nesting::floating || (nesting == Nesting::boxed && census.kinds() == 1),
            Fault::domain);
    require(census.deepest < depth_limit, Fault::limit, Cause::depth);
    array.array().set_depth(census.deepest + 1);
    const bool simple = census.deepest == 0;
    // A simple scalar needs no array. An empty array is packed unless it has a nested prototype to keep.
    if (simple && view.rank() == 0)
        array = Value(view.elements<Value>().front());
    else if (view.count() == 0 ? simple || nesting == Nesting::boxed
                               : simple && census.kinds() == 1 && !census.unpackable)
        array = packed_as(space, census.text ? Type::character : census.number_type, view);
}

Type common_type(const Space& space, Type a, Type b) {
    if (a == b || std::max(a, b) < Type::character) return std::max(a, b);
    require(space.rules().nesting != Nesting::none, Fault::domain);
    return Type::item;
}

bool is_jot(const Value& b) {
    if (is_simple(b) || b.array().rank() != 0) return false;
    const View item(View(b).elements<Value>().front());
    return item.rank() == 1 && item.count() == 0;
}

bool matches(const Context& cx, const Value& a, const Value& b) {
    const Tolerance ct = cx.tolerance();
    if (a.is_identical(b)) return true;
    if (!a.is_array() || !b.is_array()) return a.is_array() == b.is_array() && scalars_match(a, b, ct);
    const View left(a);
    const View right(b);
    if (!same_shape(left.shape(), right.shape())) return false;
    if (left.count() == 0)
        return cx.space().rules().nesting == Nesting::boxed ||
               matches(cx, prototype(cx.space(), left), prototype(cx.space(), right));
    if (left.type() != Type::item && right.type() != Type::item)
        return packed_elements_match(left, right, ct);
    cx.poll();
    const View from_a(left, Type::item);
    const View from_b(right, Type::item);
    return std::ranges::equal(from_a.elements<Value>(), from_b.elements<Value>(),
                              [&cx](const Value& x, const Value& y) { return matches(cx, x, y); });
}

}  // namespace interp
