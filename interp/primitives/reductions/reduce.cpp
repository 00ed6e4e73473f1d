// f/B for a scalar function f (section 7, "Reduction").
//
// In general the elements are folded from right to left. Here a "row" is a vector to be reduced whose
// elements are adjacent, and "columns" are those that lie side by side, and are folded many at once. Where
// the order cannot matter (extremes, sums of integers, most functions of bits), a kernel does the work.
#include "interp/array/kernels.hpp"
#include "interp/primitives/reductions/reductions.hpp"
#include "interp/primitives/scalar/extension.hpp"

namespace interp {
namespace {

/// Reduces `length` adjacent elements, from `first` on, into `total`. False if a step is out of range.
template <class R>
bool fold_vector(const Context& cx, const Steps<R>& f, const View& b, std::size_t first, std::size_t length,
                 R& total, Tolerance ct) {
    Chunk buffer;
    const auto read = [&](std::size_t at, std::size_t count) {
        if (b.type() == real_type<R>) return b.elements<R>().data() + first + at;
        b.convert(first + at, count, real_type<R>, buffer.data());
        return static_cast<const R*>(buffer.data());
    };
    total = *read(--length, 1);
    while (length > 0) {
        cx.poll();
        const std::size_t count = std::min(length, chunk_length(real_type<R>));
        length -= count;
        if (!f.fold(read(length, count), count, total, ct)) return false;
    }
    return true;
}

Value reduce_rows(const Context& cx, const ScalarFunction& f, const View& b, Along size, const Shape& shape,
                  Tolerance ct) {
    return in_doubles_or_wide(b.type(), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, shape);
        for (std::size_t row = 0; row < size.before; ++row)
            if (!fold_vector(cx, f.steps<R>(), b, row * size.length, size.length, result.elements<R>()[row],
                             ct))
                return Value();
        return packed(cx, result, f.dyadic.logical);
    });
}

/// Folds up to a chunk of columns, from the last row up, with the function's own loop for one type.
bool fold_columns(const Context& cx, const Valence& f, Type type, const View& b, std::size_t first,
                  Along size, std::size_t count, Run<void*> results, Tolerance ct) {
    std::array<Chunk, 3> buffers;
    void* totals = buffers[0].data();
    void* next = buffers[1].data();
    const auto read = [&](std::size_t row) -> const void* {
        const std::size_t at = first + row * size.after;
        if (b.type() == type && type != Type::bit) return address_of(type, b.data(), at);
        b.convert(at, count, type, buffers[2].data());
        return buffers[2].data();
    };
    b.convert(first + (size.length - 1) * size.after, count, type, totals);
    for (std::size_t row = size.length - 1; row-- > 0;) {
        cx.poll();
        if (!f.loop(type)(next, read(row), totals, count, ct)) return false;
        if (f.logical && type != Type::bit)
            convert_elements({type, totals}, {Type::bit, next}, count);
        else
            std::swap(totals, next);
    }
    convert_elements(results, {type, totals}, count);
    return true;
}

/// No value if this type cannot hold the totals.
Value reduce_columns_in(Type type, const Context& cx, const Valence& f, const View& b, Along size,
                        const Shape& shape, Tolerance ct) {
    if (f.loop(type) == nullptr) return {};
    NewArray result(cx.space(), f.logical ? Type::bit : type, shape);
    for (std::size_t plane = 0; plane < size.before; ++plane)
        for (std::size_t column = 0; column < size.after; column += chunk_length(type))
            if (!fold_columns(cx, f, type, b, plane * size.length * size.after + column, size,
                              std::min(chunk_length(type), size.after - column),
                              {result.type(), result.data(), plane * size.after + column}, ct))
                return {};
    return narrowed(cx.space(), result.finish());
}

Value reduce_columns(const Context& cx, const Valence& f, const View& b, Along size, const Shape& shape,
                     Tolerance ct) {
    for (Type type = f.first_type(b.type(), ct); type <= Type::wide; type = wider(type))
        if (Value result = reduce_columns_in(type, cx, f, b, size, shape, ct); !result.is_none())
            return result;
    fail(Fault::domain);
}

/// Whether the elements are small integers, and too few for their sums to overflow 32 bits.
bool columns_are_easily_summed(const View& b, Along size) {
    return b.type() <= Type::int16 && size.length <= 65536;
}

Value sum_columns(const Context& cx, const View& b, Along size, const Shape& shape) {
    const View terms(b, std::max(b.type(), Type::int8));
    NewArray result(cx.space(), Type::int32, shape);
    result.clear();
    for (std::size_t plane = 0; plane < size.before; ++plane)
        kernels_for(terms.type())
            .add_rows(&result.elements<std::int32_t>()[plane * size.after],
                      address_of(terms.type(), terms.data(), plane * size.length * size.after), size.length,
                      size.after);
    return narrowed(cx.space(), result.finish());
}

/// Most reductions of bits follow from the number of ones.
double total_of_bits(const ScalarFunction& f, std::size_t ones, std::size_t length) {
    if (f.algebra == Algebra::sum) return static_cast<double>(ones);
    // = and ≠ depend on parity alone.
    if (f.takes_characters) return (on_unequal(f) ? ones : length - ones + 1) % 2 == 1 ? 1 : 0;
    return (f.algebra == Algebra::maximum || f.algebra == Algebra::disjunction ? ones > 0 : ones == length)
               ? 1
               : 0;
}

/// Extremes, and sums of integers, are exact in any order. Null for any other reduction.
TypedKernels::RowTotals kernel_for(Algebra algebra, Type type) {
    if (!has_kernels(type)) return nullptr;
    if (algebra == Algebra::sum) return kernels_for(type).sums;
    if (algebra == Algebra::maximum) return kernels_for(type).maxima;
    return algebra == Algebra::minimum ? kernels_for(type).minima : nullptr;
}

bool order_is_free(const ScalarFunction& f, Type type) {
    if (type != Type::bit) return kernel_for(f.algebra, type) != nullptr;
    return f.takes_characters || (f.algebra != Algebra::none && f.algebra != Algebra::difference);
}

void total_rows(const ScalarFunction& f, const View& b, Along size, double* totals) {
    if (b.type() != Type::bit)
        return kernel_for(f.algebra, b.type())(totals, b.data(), size.before, size.length);
    for (std::size_t row = 0; row < size.before; ++row)
        totals[row] =
            total_of_bits(f, kernels().count_ones(b.bits(), row * size.length, size.length), size.length);
}

/// Reduces a vector without making an array for the result. No value if a step is out of a double's range.
Value reduce_vector(const Context& cx, const ScalarFunction& f, const View& b) {
    const Tolerance ct = f.dyadic.tolerance(cx);
    double total = 0;
    if (order_is_free(f, b.type()))
        total_rows(f, b, {1, b.count(), 1}, &total);
    else if (!fold_vector(cx, f.real_steps, b, 0, b.count(), total, ct))
        return {};
    return f.dyadic.logical ? Value::logical(total == 1) : Value::number(total);
}

// =/ or ≠/ of characters. Only the last two are compared with each other; each one before them is compared
// with a number, and so is unequal.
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
    const Type large = cx.space().rules().wide_numbers ? Type::wide : Type::real;
    NewArray result(cx.space(), std::abs(identity) > 1 ? large : ordinary, shape);
    result.generate([identity](std::size_t) { return identity; });
    return result.finish();
}

Value reduce(const Context& cx, const ScalarFunction& f, const Value& b, Axis axis) {
    const View right(b);
    const std::size_t k = axis.within(right.rank());
    require(!right.is_character() || f.takes_characters, Fault::domain);
    if (right.rank() == 1 && right.count() > 1 && right.type() <= Type::real)
        if (Value total = reduce_vector(cx, f, right); !total.is_none()) return total;
    const Along size = along(right.shape(), k);
    const Shape shape = without_axis(right.shape(), k);
    if (size.length == 1) return copy_as(cx.space(), right, right.type(), dimensions(shape));
    if (right.count() == 0) return identities(cx, f, shape);

    const Tolerance ct = f.dyadic.tolerance(cx);
    if (right.is_character()) return reduce_characters(cx, f, right, size, shape);
    if (size.after > 1 && f.algebra == Algebra::sum && columns_are_easily_summed(right, size))
        return sum_columns(cx, right, size, shape);
    if (size.after > 1) return reduce_columns(cx, f.dyadic, right, size, shape, ct);
    if (!order_is_free(f, right.type())) return reduce_rows(cx, f, right, size, shape, ct);
    NewArray result(cx.space(), Type::real, shape);
    total_rows(f, right, size, result.elements<double>().data());
    return packed(cx, result, f.dyadic.logical);
}

}  // namespace interp
