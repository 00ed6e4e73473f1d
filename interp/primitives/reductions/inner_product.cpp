// A f.g B, where R[I;J] is f/A[I;] g B[;J] (section 7, "Inner product"). A+.×B has a kernel of its own.
#include "interp/array/kernels.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/extension.hpp"

namespace interp {
namespace {

/// A+.×B by the kernel. Gives no value if a result is beyond a double's range.
Value matrix_product(const Context& cx, const View& a, const View& b, const InnerAxes& axes) {
    constexpr std::size_t band = 32;
    NewArray result(cx.space(), Type::real, axes.result_shape);
    const View left(a, Type::real);
    const View right(b, Type::real);
    for (std::size_t row = 0; row < axes.rows; row += band) {
        cx.poll();
        const std::size_t rows = std::min(band, axes.rows - row);
        double* out = &result.elements<double>()[row * axes.columns];
        kernels().matrix_product(out, &left.elements<double>()[row * axes.length],
                                 right.elements<double>().data(), rows, axes.length, axes.columns);
        if (!kernels().settle(out, rows * axes.columns)) return {};
    }
    return packed(cx, result, false);
}

/// The results for one row of A or, if B has one column, for all of them. The terms are scratch, which
/// the workspace is not charged for.
Value reduced_terms(const Context& cx, const ScalarFunction& f, const ScalarFunction& g, const Value& a,
                    const Value& b, const InnerAxes& axes, std::size_t row) {
    const View left(a);
    const Overdraft overdraft(cx.space(), Overdraft::little + 3 * (left.count() + View(b).count()));
    if (axes.columns == 1 && axes.a_length == axes.length) {
        const Shape shape{axes.rows, axes.length};
        return reduce(cx, f, pair_repeated(cx, g, a, 1, b, dimensions(shape)), Axis::last());
    }
    // If B is extended from a length of 1, the terms could far outnumber its elements. The overdraft does not
    // cover that, so such terms are charged for.
    NewArray one_row(cx.space(), left.type(), axes.a_length);
    left.convert(axes.in_a(row, 0), axes.a_length, left.type(), one_row.data());
    const Shape shape{axes.length, axes.columns};
    return reduce(cx, f, pair_repeated(cx, g, one_row.finish(), axes.columns, b, dimensions(shape)),
                  Axis::first());
}

}  // namespace

InnerAxes::InnerAxes(const View& a, const View& b)
    : a_length(a.last_length()), b_length(b.first_length()), length(a_length == 1 ? b_length : a_length) {
    require(a_length == b_length || a_length == 1 || b_length == 1, Fault::length);
    const Dimensions leading = a.rank() == 0 ? a.shape() : a.shape().first(a.rank() - 1);
    const Dimensions trailing = b.rank() == 0 ? b.shape() : b.shape().subspan(1);
    rows = element_count(leading);
    columns = element_count(trailing);
    result_shape = joined(leading, trailing);
}

Value inner_product(const Context& cx, const ScalarFunction& f, const ScalarFunction& g, const Value& a,
                    const Value& b) {
    const View left(a);
    const View right(b);
    const InnerAxes axes(left, right);
    require(g.takes_characters || (!left.is_character() && !right.is_character()), Fault::domain);
    if (axes.length == 0 || axes.rows == 0 || axes.columns == 0) return identities(cx, f, axes.result_shape);
    const Type widest = std::max(left.type(), right.type());
    if (f.algebra == Algebra::sum && g.algebra == Algebra::product && axes.a_length == axes.b_length &&
        widest != Type::wide && widest != Type::bit)
        if (Value product = matrix_product(cx, left, right, axes); !product.is_none()) return product;

    const bool logical = axes.length == 1 ? g.dyadic.logical : f.dyadic.logical;
    return in_doubles_or_wide(Type::real, [&]<class R> {
        NewArray result(cx.space(), logical ? Type::bit : real_type<R>, axes.result_shape);
        for (std::size_t done = 0; done < result.count();) {
            cx.poll();
            const Value part = reduced_terms(cx, f, g, a, b, axes, done / axes.columns);
            const View totals(part);
            if (totals.type() > real_type<R>) return Value();
            totals.convert(0, totals.count(), result.type(), result.data(), done);
            done += totals.count();
        }
        return narrowed(cx.space(), result.finish());
    });
}

}  // namespace interp
