// Section 7, "Inner product": R[I;J] is f/A[I;] g B[;J].
#include "interp/composite/composite.hpp"

namespace interp {
namespace {

template <class R>
class InnerProduct {
public:
    InnerProduct(const Context& cx, const ScalarFunction& f, const ScalarFunction& g, const View& a,
                 const View& b, const InnerAxes& axes)
        : cx_(cx), f_(f), g_(g), axes_(axes), a_(a, real_type<R>), b_(b, real_type<R>),
          f_tolerance_(axes.length > 1 ? f.dyadic.tolerance(cx) : 0), g_tolerance_(g.dyadic.tolerance(cx)),
          scratch_(axes.columns == 1 ? axes.length : axes.columns) {
        if (a.is_character()) g_tolerance_ = 0;
    }

    /// False if a result is out of range.
    bool compute_row(std::size_t row, std::span<R> results) {
        cx_.poll();
        if (f_.algebra == Algebra::sum && g_.algebra == Algebra::product) return matrix_product(row, results);
        if (axes_.columns == 1 && axes_.a_length == axes_.b_length) return with_vector(row, results[0]);
        for (std::size_t k = axes_.length; k-- > 0;) {
            cx_.poll();
            const bool last = k + 1 == axes_.length;
            R* terms = last ? results.data() : scratch_.data();
            std::fill_n(terms, axes_.columns, a()[axes_.in_a(row, k)]);
            if (!g_.steps<R>().zip(terms, terms, b() + axes_.in_b(k), axes_.columns, g_tolerance_))
                return false;
            if (!last &&
                !f_.steps<R>().zip(results.data(), terms, results.data(), axes_.columns, f_tolerance_))
                return false;
        }
        return true;
    }

private:
    [[nodiscard]] const R* a() const { return a_.elements<R>().data(); }
    [[nodiscard]] const R* b() const { return b_.elements<R>().data(); }

    bool matrix_product(std::size_t row, std::span<R> results) {
        std::ranges::fill(results, 0);
        for (std::size_t k = axes_.length; k-- > 0;) {
            const R factor = a()[axes_.in_a(row, k)];
            const R* b_row = b() + axes_.in_b(k);
            for (std::size_t j = 0; j < results.size(); ++j) results[j] += factor * b_row[j];
        }
        return settle(results);
    }

    bool with_vector(std::size_t row, R& result) {
        if (!g_.steps<R>().zip(scratch_.data(), a() + axes_.in_a(row, 0), b(), axes_.length, g_tolerance_))
            return false;
        result = scratch_.back();
        return f_.steps<R>().fold(scratch_.data(), axes_.length - 1, result, f_tolerance_);
    }

    const Context& cx_;
    const ScalarFunction& f_;
    const ScalarFunction& g_;
    const InnerAxes& axes_;
    View a_;
    View b_;
    Tolerance f_tolerance_;
    Tolerance g_tolerance_;
    std::vector<R> scratch_;
};

Value filled_like(const Context& cx, const View& model, bool element) {
    NewArray result(cx.space(), Type::bit, model.shape());
    fill_run<bool>(result.data(), 0, result.count(), element);
    return result.finish();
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
    // A character differs from every number, as 0 does from 1.
    if (left.is_character() != right.is_character())
        return inner_product(cx, f, g, filled_like(cx, left, false), filled_like(cx, right, true));

    return in_doubles_or_wide(std::max(left.type(), right.type()), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, axes.result_shape);
        InnerProduct<R> product(cx, f, g, left, right, axes);
        for (std::size_t row = 0; row < axes.rows; ++row)
            if (!product.compute_row(row, result.elements<R>().subspan(row * axes.columns, axes.columns)))
                return Value();
        return packed(cx, result, axes.length == 1 ? g.dyadic.logical : f.dyadic.logical);
    });
}

}  // namespace interp
