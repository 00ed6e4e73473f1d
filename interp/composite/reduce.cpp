// Section 7, "Reduction".
#include "interp/composite/composite.hpp"
#include "interp/scalar/extension.hpp"

namespace interp {
namespace {

/// A chunk of an argument as doubles or `Wide`.
template <class R>
class RealChunk {  // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
public:
    const R* read(const View& b, std::size_t first, std::size_t count) {
        if (b.type() == real_type<R>) return b.elements<R>().data() + first;
        b.convert(first, count, real_type<R>, buffer_.data());
        return buffer_.data();
    }

private:
    std::array<R, chunk_size> buffer_;
};

template <class R>
bool fold_vector(const Context& cx, const Steps<R>& f, const View& b, std::size_t first, std::size_t length,
                 R& total, Tolerance ct) {
    RealChunk<R> chunk;
    total = *chunk.read(b, first + --length, 1);
    while (length > 0) {
        cx.poll();
        const std::size_t count = std::min(length, chunk_size);
        length -= count;
        if (!f.fold(chunk.read(b, first + length, count), count, total, ct)) return false;
    }
    return true;
}

/// Folds the rows of one plane into `totals`, from the last row up.
template <class R>
bool fold_plane(const Context& cx, const Steps<R>& f, const View& b, std::size_t first, Along size, R* totals,
                Tolerance ct) {
    RealChunk<R> chunk;
    b.convert(first + (size.length - 1) * size.after, size.after, real_type<R>, totals);
    for (std::size_t row = size.length - 1; row-- > 0;) {
        for (std::size_t column = 0; column < size.after; column += chunk_size) {
            cx.poll();
            const std::size_t count = std::min(chunk_size, size.after - column);
            const R* elements = chunk.read(b, first + row * size.after + column, count);
            if (!f.zip(totals + column, elements, totals + column, count, ct)) return false;
        }
    }
    return true;
}

Value reduce_by_definition(const Context& cx, const ScalarFunction& f, const View& b, Along size,
                           const Shape& shape, Tolerance ct) {
    return in_doubles_or_wide(b.type(), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, shape);
        for (std::size_t plane = 0; plane < size.before; ++plane) {
            R* totals = result.elements<R>().data() + plane * size.after;
            const std::size_t first = plane * size.length * size.after;
            const bool done = size.after == 1
                                  ? fold_vector(cx, f.steps<R>(), b, first, size.length, *totals, ct)
                                  : fold_plane(cx, f.steps<R>(), b, first, size, totals, ct);
            if (!done) return Value();
        }
        return packed(cx, result, f.dyadic.logical);
    });
}

template <class T>
std::int64_t integer_total(Algebra algebra, const View& b, std::size_t first, std::size_t length) {
    if constexpr (std::is_same_v<T, bool>) {
        const std::size_t ones = count_ones(b.bits(), first, length);
        if (algebra == Algebra::sum) return static_cast<std::int64_t>(ones);
        return algebra == Algebra::maximum || algebra == Algebra::disjunction ? ones > 0 : ones == length;
    } else {
        const std::span<const T> vector = b.elements<T>().subspan(first, length);
        std::int64_t sum = 0;
        T extreme = vector.front();
        if (algebra == Algebra::sum)
            for (const T x : vector) sum += static_cast<std::int64_t>(x);
        else if (algebra == Algebra::maximum)
            for (const T x : vector) extreme = std::max(extreme, x);
        else
            for (const T x : vector) extreme = std::min(extreme, x);
        return algebra == Algebra::sum ? sum : static_cast<std::int64_t>(extreme);
    }
}

// Integer sums and extremes are exact in any order, and most reductions of bits follow from a count.
bool order_is_free(Algebra algebra, Type type) {
    if (type == Type::bit) return algebra != Algebra::none && algebra != Algebra::difference;
    return is_integer_type(type) &&
           (algebra == Algebra::sum || algebra == Algebra::maximum || algebra == Algebra::minimum);
}

Value reduce_integer_rows(const Context& cx, const ScalarFunction& f, const View& b, Along size,
                          const Shape& shape) {
    NewArray result(cx.space(), Type::real, shape);
    with_numeric_type(b.type(), [&]<class T> {
        for (std::size_t row = 0; row < size.before; ++row)
            result.elements<double>()[row] =
                static_cast<double>(integer_total<T>(f.algebra, b, row * size.length, size.length));
    });
    return packed(cx, result, f.dyadic.logical);
}

// Only the last two characters are compared; each one before them meets a number.
Value reduce_characters(const Context& cx, const ScalarFunction& f, const View& b, Along size,
                        const Shape& shape) {
    const std::span<const Character> text = b.elements<Character>();
    NewArray result(cx.space(), Type::bit, shape);
    result.generate([&](std::size_t i) {
        const std::size_t first = i / size.after * size.length * size.after + i % size.after;
        return size.length == 2 ? (text[first] != text[first + size.after]) == on_unequal(f) : on_unequal(f);
    });
    return result.finish();
}

}  // namespace

Value packed(const Context& cx, NewArray& result, bool logical) {
    Value value = result.finish();
    if (!logical) return narrowed(cx.space(), std::move(value));
    if (value.is_array()) value.array().waive_charge();
    const View view(value);
    return copy_as(cx.space(), view, Type::bit, view.shape());
}

Value identities(const Context& cx, const ScalarFunction& f, const Shape& shape) {
    require(f.identity || element_count(dimensions(shape)) == 0, Fault::domain);
    const Wide identity = f.identity.value_or(0);
    const Type ordinary = f.dyadic.logical ? Type::bit : Type::int8;
    NewArray result(cx.space(), std::abs(identity) > 1 ? Type::wide : ordinary, shape);
    result.generate([identity](std::size_t) { return identity; });
    return result.finish();
}

Value reduce(const Context& cx, const ScalarFunction& f, const Value& b, Axis axis) {
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    require(!right.is_character() || f.takes_characters, Fault::domain);
    const Along size = along(right.shape(), k);
    const Shape shape = without_axis(right.shape(), k);
    if (size.length == 1) return copy_as(cx.space(), right, right.type(), dimensions(shape));
    if (right.count() == 0) return identities(cx, f, shape);

    const Tolerance ct = f.dyadic.tolerance(cx);
    if (right.is_character()) return reduce_characters(cx, f, right, size, shape);
    if (size.after == 1 && order_is_free(f.algebra, right.type()))
        return reduce_integer_rows(cx, f, right, size, shape);
    return reduce_by_definition(cx, f, right, size, shape, ct);
}

}  // namespace interp
