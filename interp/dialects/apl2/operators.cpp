// Reduction, scan and the products, for any function as operand. Scalar functions take shortcuts.
#include "interp/dialects/apl2/operators.hpp"

#include "interp/dialects/extended/fill.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::apl2 {
namespace {

/// The identity of `f`: what reducing an empty vector gives, if its items would be like `model`. Only some
/// primitive functions have one.
Value identity_item(const Context& cx, const Operation& f, const Value& model) {
    if (const ScalarFunction* scalar = f.dyadic_scalar()) {
        const Value zeros = apply_scalar(cx, *find_pervasive_function(U'≠'), model, model);
        return apply_scalar(cx, *find_pervasive_function(U'+'), identities(cx, *scalar, {}), zeros);
    }
    const View array(model);
    if (f.is(U"~") || (array.rank() == 0 && (f.is(U",") || f.is(U"⍪"))))
        return filled_like(cx.space(), array, dimensions(Shape{0}));
    if (f.is(U",") || f.is(U"⍪")) return compress(cx, Value::logical(false), model, f.chosen_axis(cx));
    if (f.is(U"⍴") || f.is(U"↑")) return size(cx, model);
    if (f.is(U"↓")) return NewArray(cx.space(), Type::bit, array.rank()).finish();
    if (f.is(U"⊃")) return vector_of(cx.space(), {});
    if (f.is(U"⍉")) return index_generator(cx, Value::integer(array.rank()));
    if (f.is(U"⌹")) {
        const Value rows = index_generator(cx, Value::integer(array.first_length()));
        return array.rank() == 0 ? Value::integer(1)
                                 : outer_product(cx, *find_scalar_function(U'='), rows, rows);
    }
    require(f.is(U"⌽") || f.is(U"⊖"), Fault::domain);
    return Value::integer(0);
}

/// A vector of `length` prototypes of `b`.
Value typical_line(Space& space, const View& b, std::size_t length) {
    return filled_like(space, b, Dimensions(&length, 1));
}

/// An empty result of `shape`, with the prototype that `exact` works out from a line of `length` items. Where
/// that is too long or fails, the prototype is that of `b`, since no item can be at fault (inferred).
template <class Exact>
Value empty_like(Space& space, const View& b, const Shape& shape, std::size_t length, Exact exact) {
    constexpr std::size_t longest_tried = 1000;
    try {
        if (length <= longest_tried) return exact();
    } catch (const Error& error) {
        if (error.fault() == Fault::interrupt) throw;
    }
    return filled_like(space, b, dimensions(shape));
}

/// A reduction that has no items to reduce: either each window has a `length` of 0, or there is no window.
Value reduce_nothing(Progress& p, const View& b, const Shape& shape, std::size_t length) {
    Space& space = p.cx.space();
    const Operation& f = operation_of(p.self.left);
    if (element_count(dimensions(shape)) > 0) {
        const Value one = enclose(p.cx, identity_item(p.cx, f, prototype(space, b)));
        return spread(p.cx, View(one), dimensions(shape), {});
    }
    if (length <= 1 || !f.pure) return filled_like(space, b, dimensions(shape));
    // A scalar function gives the same prototype however many items it reduces.
    if (f.dyadic_scalar() != nullptr) length = 2;
    return empty_like(space, b, shape, length, [&] {
        return empty_result(p.workspace, derive(p.workspace, fold_form, p.self.left), {},
                            typical_line(space, b, length), dimensions(shape));
    });
}

/// The axis along which a slash or a backslash works.
Axis axis_for(const Progress& p) {
    return p.self.axis.is_none() ? p.self.chosen_axis(p.cx) : axis_of(p.cx, p.right, p.self.axis);
}

/// A run of items along the axis, which is reduced to one item of the result.
struct Window {
    std::size_t first;
    std::size_t length;
    bool reversed = false;
};

/// The next step of a reduction, n-wise reduction or scan, which differ only in their windows. The result has
/// `windows` positions along the axis, and `run(i)` gives the window for position i.
template <class Run>
Step reduce_windows(Progress& p, const View& b, Along size, const Shape& shape, std::size_t windows,
                    Run run) {
    if (p.step > 0 && gather(p, dimensions(shape))) return Step::done(std::move(p.kept));
    const Window window = run(p.step / size.after % windows);
    const std::size_t plane = p.step / size.after / windows;
    const std::size_t first = plane * size.length + window.first + (window.reversed ? window.length - 1 : 0);
    const std::int64_t step = as_step(size.after);
    return Step::call(derive(p.workspace, fold_form, p.self.left), {},
                      line_at(p.cx, b, first * size.after + p.step % size.after,
                              window.reversed ? -step : step, window.length));
}

Step reduce_along(Progress& p, Axis axis) {
    const Operation& f = operation_of(p.self.left);
    if (Value flat = reduce_if_flat(p.cx, f, p.right, axis); !flat.is_none())
        return Step::done(std::move(flat));
    const View right(p.right);
    const std::size_t k = axis.within(right.rank());
    const Along size = along(right.shape(), k);
    const Shape shape = without_axis(right.shape(), k);
    if (right.count() == 0) return Step::done(reduce_nothing(p, right, shape, size.length));
    if (size.length == 1) return Step::done(shaped(p.cx.space(), p.right, dimensions(shape)));
    return reduce_windows(p, right, size, shape, 1, [&](std::size_t) { return Window{0, size.length}; });
}

/// N-wise reduction by a scalar function, which can do all the windows at once: 2+/V is (¯1↓V)+1↓V.
Value reduce_slices(const Context& cx, const ScalarFunction& f, const View& b, Along size, const Shape& shape,
                    std::int64_t width) {
    const auto length = static_cast<std::size_t>(std::abs(width));
    const std::size_t run = (size.length - length + 1) * size.after;
    Value total;
    for (std::size_t i = length; i-- > 0;) {
        cx.poll();
        NewArray slice = like(cx.space(), b, shape);
        copy_block(
            cx, slice, b,
            {.from = (width < 0 ? length - 1 - i : i) * size.after,
             .strides = {{size.before, as_step(run), as_step(size.length * size.after)}, {run, 1, 1}}});
        total = total.is_none() ? slice.finish() : apply_scalar(cx, f, slice.finish(), total);
    }
    return total;
}

// Reduces each run of so many neighbours: 2+/1 2 3 is 3 5. A negative width reverses each window.
Step reduce_n_wise(Progress& p, Axis axis) {
    const Operation& f = operation_of(p.self.left);
    const std::int64_t width = single_integer(p.cx, p.left);
    const auto length = static_cast<std::size_t>(std::abs(width));
    const View right(p.right);
    const std::size_t k = axis.within(right.rank());
    const Along size = along(right.shape(), k);
    require(length <= size.length + 1, Fault::domain);
    if (length == 1) return Step::done(p.right);
    Shape shape = right.rank() == 0 ? Shape{1} : joined(right.shape());
    shape[k] = size.length + 1 - length;
    if (length == 0 || element_count(dimensions(shape)) == 0)
        return Step::done(reduce_nothing(p, right, shape, length));
    if (const ScalarFunction* scalar = f.dyadic_scalar())
        return Step::done(reduce_slices(p.cx, *scalar, right, size, shape, width));
    return reduce_windows(p, right, size, shape, shape[k],
                          [=](std::size_t i) { return Window{i, length, width < 0}; });
}

Step outer(Progress& p) {
    const Operation& g = operation_of(p.self.right);
    if (const ScalarFunction* scalar = g.dyadic_scalar())
        return Step::done(outer_product(p.cx, *scalar, p.left, p.right));
    Space& space = p.cx.space();
    const View left(p.left);
    const View right(p.right);
    const Shape shape = joined(left.shape(), right.shape());
    if (element_count(dimensions(shape)) == 0)
        return Step::done(empty_result(p.workspace, p.self.right, first_item(space, left),
                                       first_item(space, right), dimensions(shape)));
    return for_each_element(p, dimensions(shape), [&](std::size_t i) {
        return Step::call(p.self.right, item_at(space, left, i / right.count()),
                          item_at(space, right, i % right.count()));
    });
}

/// Vector number `i` along axis `k`, or one of prototypes if there is none. A scalar stands for itself.
Value vector_along(const Context& cx, const Value& b, std::size_t k, std::size_t i) {
    const View array(b);
    if (array.rank() <= 1) return b;
    const Along size = along(array.shape(), k);
    if (array.count() == 0) return typical_line(cx.space(), array, size.length);
    return line_at(cx, array, i / size.after * size.length * size.after + i % size.after, as_step(size.after),
                   size.length);
}

// Each item of the result of A f.g B is f/ of (a row of A) g (a column of B). Whether their lengths agree is
// for g to say: 'BANANA'+.∊'AEIOU' counts the vowels.
Step inner(Progress& p) {
    const Operation& f = operation_of(p.self.left);
    if (Value flat = inner_product_if_flat(p.cx, f, operation_of(p.self.right), p.left, p.right);
        !flat.is_none())
        return Step::done(std::move(flat));
    const View left(p.left);
    const View right(p.right);
    const std::size_t last = std::max<std::size_t>(left.rank(), 1) - 1;
    const Shape columns = without_axis(right.shape(), 0);
    const Shape shape = joined(left.shape().first(last), dimensions(columns));
    const auto call = [&](std::size_t row, std::size_t column) {
        const Value reduction = derive(p.workspace, *p.workspace.dialect().find_builtin(U"/"), p.self.left);
        return Step::call(derive(p.workspace, atop_form, reduction, p.self.right),
                          vector_along(p.cx, p.left, last, row), vector_along(p.cx, p.right, 0, column));
    };
    // The reduction encloses its result, which must not be enclosed again as an item.
    const auto opened = [&p](const Value& result) {
        return View(result).rank() == 0 ? first(p.cx, result) : result;
    };
    const auto exactly_empty = [&] {
        const Step model = call(0, 0);
        const Value none =
            empty_result(p.workspace, model.function, model.left, model.right, dimensions(shape));
        return empty_of(p.cx.space(), dimensions(shape), opened(first(p.cx, none)));
    };
    if (element_count(dimensions(shape)) == 0)
        return Step::done(empty_like(p.cx.space(), right, shape,
                                     std::max(left.last_length(), right.first_length()), exactly_empty));
    if (!p.result.is_none()) p.result = opened(p.result);
    const std::size_t width = element_count(dimensions(columns));
    return for_each_element(p, dimensions(shape), [&](std::size_t i) { return call(i / width, i % width); });
}

}  // namespace

const Operation* slash_with_array(const Value& operand) {
    if (!operand.is_held()) return nullptr;
    const Operation& f = operation_of(operand);
    if (!f.meaning.is_none()) return slash_with_array(f.meaning);
    const bool is_slash = f.builtin != nullptr && f.builtin->primitive.dyadic_along != nullptr;
    return is_slash && !f.left.is_none() && !f.left.is_held() ? &f : nullptr;
}

// By the summary, (1 0)(0 1)/¨'AB' 'CD' gives the whole nested array to each /, which must refuse it. Other
// APLs give each item its own counts, and so do we.
Step dieresis(Progress& p) {
    const Operation* f = p.monadic() ? slash_with_array(p.self.left) : nullptr;
    if (f == nullptr || is_simple(f->left)) return each(p);
    Space& space = p.cx.space();
    const View left(f->left);
    const View right(p.right);
    const Dimensions shape = extended_shape(left, right);
    const auto call = [&](std::size_t i) {
        const auto item = [&](const View& of) {
            return of.count() <= 1 ? first_item(space, of) : item_at(space, of, i);
        };
        return Step::call(derive(p.workspace, *f->builtin, item(left), {}, f->axis), {}, item(right));
    };
    if (element_count(shape) > 0) return for_each_element(p, shape, call);
    const Step model = call(0);
    return Step::done(empty_result(p.workspace, model.function, {}, model.right, shape));
}

Step slash(Progress& p) {
    const Axis axis = axis_for(p);
    if (p.self.left.is_held()) return p.monadic() ? reduce_along(p, axis) : reduce_n_wise(p, axis);
    require(p.monadic(), Fault::syntax, Cause::valence);
    return Step::done(replicate(p.cx, p.self.left, p.right, axis));
}

Step backslash(Progress& p) {
    require(p.monadic(), Fault::syntax, Cause::valence);
    const Axis axis = axis_for(p);
    if (!p.self.left.is_held()) return Step::done(scalar_extended_expand(p.cx, p.self.left, p.right, axis));
    if (Value flat = scan_if_flat(p.cx, operation_of(p.self.left), p.right, axis); !flat.is_none())
        return Step::done(std::move(flat));
    const View right(p.right);
    const Along size = along(right.shape(), axis.within(right.rank()));
    if (right.count() == 0 || size.length == 1) return Step::done(p.right);
    return reduce_windows(p, right, size, joined(right.shape()), size.length,
                          [](std::size_t i) { return Window{0, i + 1}; });
}

Step product(Progress& p) {
    require(p.self.left.is_held() && p.self.right.is_held(), Fault::domain);
    require(!p.monadic(), Fault::syntax, Cause::valence);
    return operation_of(p.self.left).is(U"∘") ? outer(p) : inner(p);
}

}  // namespace interp::apl2
