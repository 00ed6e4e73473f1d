// Applies a scalar function one element at a time, going down into nested arrays.
#include "interp/primitives/scalar/pervasion.hpp"

#include "interp/array/items.hpp"
#include "interp/primitives/scalar/extension.hpp"

namespace interp {
namespace {

/// The result for empty arguments. Only the structure of its prototype matters, so that is found by ≠, whose
/// domain has every element.
Value no_elements(const Context& cx, const View& a, const View& b, Dimensions shape) {
    Space& space = cx.space();
    const ScalarFunction& unequal = *find_pervasive_function(U'≠');
    return empty_of(space, shape, apply_scalar(cx, unequal, prototype(space, a), prototype(space, b)));
}

Value on_elements(const Context& cx, const Valence& f, const Value& a, const Value& b) {
    // A box is not opened: only = and ≠ take one.
    if ((!a.is_array() && !b.is_array()) || cx.space().rules().nesting == Nesting::boxed)
        return f.on_scalars(cx, a, b);
    return &a == &b ? apply_monadic(cx, f, b) : apply_dyadic(cx, f, a, b);
}

}  // namespace

Value pervade(const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape) {
    require(f.on_scalars != nullptr, Fault::domain);
    if (element_count(shape) == 0) return no_elements(cx, a.view, b.view, shape);
    NewArray result(cx.space(), Type::item, shape);
    const View left(a.view, Type::item);
    const View right(b.view, Type::item);
    const bool monadic = &a.view == &b.view;
    for (std::size_t i = 0; i < result.count(); ++i) {
        cx.poll();
        const Value& y = right.elements<Value>()[i / b.stretch % right.count()];
        // A copy, since `on_elements` takes arguments at one address to mean a monadic call, and the two
        // arguments of a dyadic function may be one array.
        const Value x = left.elements<Value>()[i / a.stretch % left.count()];
        result.elements<Value>()[i] = on_elements(cx, f, monadic ? y : x, y);
    }
    return result.finish();
}

}  // namespace interp
