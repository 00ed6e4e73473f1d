// Reduction, scan and inner product with any function as operand, and the determinant (Rationalized APL,
// section G). Replicate and expand are here too, since they share the symbols / and \ with the first two.
#include "interp/primitives/reductions/reductions.hpp"

#include <numeric>

#include "interp/array/conversions.hpp"
#include "interp/dialects/rationalized/functions.hpp"
#include "interp/dialects/rationalized/operators.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::rationalized {
namespace {

Value reduction_of(Workspace& workspace, const Value& f) {
    return derive(workspace, *workspace.dialect().find_builtin(U"⌿"), f);
}

/// The first `count` subarrays along the first axis.
Value leading(Space& space, const View& b, std::size_t count) {
    Shape shape = joined(b.shape());
    shape.front() = count;
    return cell_at(space, b, 0, dimensions(shape));
}

// Bareiss's elimination, which is exact for integers of moderate size.
Value numeric_determinant(const Context& cx, const View& b) {
    const std::size_t n = b.first_length();
    const View numbers(b, Type::wide);
    std::vector<Wide> m(numbers.elements<Wide>().begin(), numbers.elements<Wide>().end());
    const auto row = [&](std::size_t i) { return std::span(m).subspan(i * n, n); };
    Wide sign = 1;
    Wide divisor = 1;
    for (std::size_t k = 0; k < n && divisor != 0; divisor = row(k)[k], ++k) {
        std::size_t pivot = k;
        for (std::size_t i = k; i < n; ++i) pivot = std::abs(row(i)[k]) > std::abs(row(pivot)[k]) ? i : pivot;
        if (pivot != k) std::ranges::swap_ranges(row(pivot), row(k));
        if (pivot != k) sign = -sign;
        for (std::size_t i = k + 1; i < n; ++i) {
            cx.poll();
            for (std::size_t j = k + 1; j < n; ++j)
                row(i)[j] = (row(i)[j] * row(k)[k] - row(i)[k] * row(k)[j]) / divisor;
        }
    }
    const auto determinant = static_cast<double>(sign * divisor);
    require(in_range(determinant), Fault::domain);
    return Value::number(settled(determinant));
}

/// For each row, the matrix without that row and the first column.
Value minors(const Context& cx, const View& b) {
    const std::size_t rows = b.first_length();
    const std::size_t columns = b.last_length();
    NewArray result = like(cx.space(), b, Shape{rows, rows - 1, columns - 1});
    for (std::size_t i = 0; i < rows * (rows - 1); ++i) {
        const std::size_t row = i % (rows - 1) + (i % (rows - 1) >= i / (rows - 1) ? 1 : 0);
        b.convert(row * columns + 1, columns - 1, b.type(), result.data(), i * (columns - 1));
    }
    return result.finish();
}

// Monadic f.g, expanded by minors: f/ of (the first column) g (the determinants of its minors).
Step determinant(Progress& p) {
    const View right(p.right);
    if (right.rank() > 2)
        return Step::last_call(with_ranks(p.workspace, p.function, {.monadic = 2}), {}, p.right);
    const bool usual = operation_of(p.self.left).is(U"-") && operation_of(p.self.right).is(U"×");
    if (usual && right.is_real() && right.rank() == 2 && right.first_length() == right.last_length())
        return Step::done(numeric_determinant(p.cx, right));
    const Value reduction = reduction_of(p.workspace, p.self.left);
    if (right.rank() < 2 || right.last_length() == 1)
        return Step::last_call(reduction, {}, ravel(p.cx, p.right));
    require(right.last_length() > 0 && right.first_length() >= right.last_length(), Fault::length);
    if (p.step == 0) return Step::call(p.function, {}, minors(p.cx, right));
    return Step::last_call(
        derive(p.workspace, atop_form, reduction, p.self.right),
        line_at(p.cx, right, 0, static_cast<std::int64_t>(right.last_length()), right.first_length()),
        p.take_result());
}

// ⍺ f.g ⍵ is f⌿(¯1⍥⊢⍺) g. 1 ⍵: the last axis of ⍺ is moved to the front, paired by g with the first of ⍵, and
// reduced by f.
Step inner(Progress& p) {
    if (p.monadic()) return determinant(p);
    const Operation& g = operation_of(p.self.right);
    if (Value flat = inner_product_if_flat(p.cx, operation_of(p.self.left), g, p.left, p.right);
        !flat.is_none())
        return Step::done(std::move(flat));
    const std::size_t rank = View(p.left).rank();
    return Step::last_call(derive(p.workspace, atop_form, reduction_of(p.workspace, p.self.left),
                                  with_ranks(p.workspace, p.self.right, g.ranks, 1)),
                           rank > 1 ? axes_to_front(p.cx, p.left, {rank - 1}) : p.left, p.right);
}

// Section K, "Dot": f. 3 ⍵ is f⌿ f⌿⍤¯1 f⌿⍤¯2 ⍵.
Step contraction(Progress& p) {
    const int count = static_cast<int>(std::min<std::size_t>(single_count(p.cx, p.self.right), unbounded));
    if (!p.monadic())
        return Step::last_call(with_ranks(p.workspace, p.self.left, operation_of(p.self.left).ranks, count),
                               p.left, p.right);
    Value so_far = p.step == 0 ? p.right : p.take_result();
    if (p.step >= static_cast<std::size_t>(count)) return Step::done(std::move(so_far));
    const int outer_rank = count - 1 - static_cast<int>(p.step);
    return Step::call(with_ranks(p.workspace, reduction_of(p.workspace, p.self.left),
                                 {.monadic = outer_rank == 0 ? unbounded : -outer_rank}),
                      {}, std::move(so_far));
}

}  // namespace

const Builtin inner_form{.name = U"inner", .kind = NameKind::dyadic_operator, .control = inner};
const Builtin contraction_form{
    .name = U"contraction", .kind = NameKind::dyadic_operator, .control = contraction};

// Section K, "Compression": the further axes of a left argument come first.
Value replicate_cells(const Context& cx, const Value& a, const Value& b, Axis axis) {
    return on_cells(cx, {.left = 1}, a, b, [&](const Value& counts, const Value& array) {
        return replicate(cx, counts, array, axis);
    });
}

Value expand_cells(const Context& cx, const Value& a, const Value& b, Axis axis) {
    return on_cells(cx, {.left = 1}, a, b, [&](const Value& mask, const Value& array) {
        return scalar_extended_expand(cx, mask, array, axis);
    });
}

Step slash(Progress& p) {
    require(p.monadic(), Fault::domain);
    const Axis axis = p.self.chosen_axis(p.cx);
    if (!p.self.left.is_held()) return Step::done(replicate_cells(p.cx, p.self.left, p.right, axis));
    const Operation& f = operation_of(p.self.left);
    if (Value flat = reduce_if_flat(p.cx, f, p.right, axis); !flat.is_none())
        return Step::done(std::move(flat));
    const View right(p.right);
    const std::size_t k = axis.within(right.rank());
    if (right.rank() == 0) return Step::done(p.right);
    if (right.shape()[k] == 0) {
        require(f.dyadic_scalar() != nullptr, Fault::domain);
        return Step::done(identities(p.cx, *f.dyadic_scalar(), without_axis(right.shape(), k)));
    }
    const Value turned = axes_to_front(p.cx, p.right, {k});
    return Step::last_call(derive(p.workspace, fold_form, p.self.left), {}, split(p.cx, View(turned), 1));
}

// A scan reduces each leading part of the argument. The axis along which those results lie comes first for ⍀,
// and last for the other scan. If an axis is given, it stays where it was.
Step backslash(Progress& p) {
    const Axis axis = p.self.chosen_axis(p.cx);
    if (!p.self.left.is_held()) {
        const auto expanded = [&](const Value& array) {
            return expand_cells(p.cx, p.self.left, array, axis);
        };
        return Step::done(p.monadic() ? expanded(p.right) : with_filler(p.cx, p.right, p.left, expanded));
    }
    require(p.monadic(), Fault::domain);
    if (Value flat = scan_if_flat(p.cx, operation_of(p.self.left), p.right, axis); !flat.is_none())
        return Step::done(std::move(flat));
    const View right(p.right);
    const std::size_t k = axis.within(right.rank());
    if (right.rank() == 0 || right.shape()[k] == 0) return Step::done(p.right);
    Step step = for_each_element(p, right.shape().subspan(k, 1), [&](std::size_t i) {
        const Value turned = axes_to_front(p.cx, p.right, {k});
        return Step::call(reduction_of(p.workspace, p.self.left), {},
                          leading(p.cx.space(), View(turned), i + 1));
    });
    if (step.kind != Step::Kind::done || step.right.is_none()) return step;
    const Value all = mix(p.cx, step.right);
    const std::size_t last = View(all).rank() - 1;
    Shape before(p.self.axis.is_none() && !p.self.builtin->primitive.first_axis ? last : std::min(k, last));
    std::iota(before.begin(), before.end(), 1);
    return Step::done(axes_to_front(p.cx, all, before));
}

}  // namespace interp::rationalized
