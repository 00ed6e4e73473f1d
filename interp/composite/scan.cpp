// Section 7, "Scan". Each element is a reduction, which costs the square of the length; the
// associative functions, subtraction, and logical functions of bits are done in one pass.
#include "interp/composite/composite.hpp"

namespace interp {
namespace {

template <class R>
bool scan_vector(const Context& cx, const ScalarFunction& f, std::span<R> vector, Tolerance ct) {
    if (f.algebra == Algebra::difference) {
        for (std::size_t i = 1; i < vector.size(); i += 2) vector[i] = -vector[i];
        return find_scalar_function(U'+')->steps<R>().accumulate(vector.data(), vector.size(), ct);
    }
    if (f.algebra != Algebra::none) return f.steps<R>().accumulate(vector.data(), vector.size(), ct);
    for (std::size_t last = vector.size(); last-- > 1;) {
        cx.poll();
        if (!f.steps<R>().fold(vector.data(), last, vector[last], ct)) return false;
    }
    return true;
}

template <class R>
bool scan_in_place(const Context& cx, const ScalarFunction& f, std::span<R> all, Along size, Tolerance ct) {
    std::vector<R> column(size.after == 1 ? 0 : size.length);
    for (std::size_t v = 0; v < size.before * size.after; ++v) {
        cx.poll();
        const std::span<R> from = all.subspan(v / size.after * size.length * size.after + v % size.after);
        for (std::size_t i = 0; i < column.size(); ++i) column[i] = from[i * size.after];
        if (!scan_vector(cx, f, column.empty() ? from.first(size.length) : std::span(column), ct))
            return false;
        for (std::size_t i = 0; i < column.size(); ++i) from[i * size.after] = column[i];
    }
    return true;
}

// The elements before the last turn it into a result by one of only four mappings of {0, 1}, and
// that mapping can be carried along the vector.
Value scan_bits(const Context& cx, const ScalarFunction& f, const View& b, Along size) {
    const auto truth = [&f](double x, double y) {
        return static_cast<std::size_t>(f.dyadic.on_numbers(x, y, 0));
    };
    const std::array table{std::array{truth(0, 0), truth(0, 1)}, std::array{truth(1, 0), truth(1, 1)}};
    NewArray result(cx.space(), Type::bit, b.shape());
    for (std::size_t v = 0; v < size.before * size.after; ++v) {
        std::size_t at = v / size.after * size.length * size.after + v % size.after;
        std::array mapping{false, true};
        for (std::size_t i = 0; i < size.length; ++i, at += size.after) {
            cx.poll();
            const std::size_t element = load<bool>(b.data(), at) ? 1 : 0;
            store<bool>(result.data(), at, mapping[element]);
            mapping = {mapping[table[element][0]], mapping[table[element][1]]};
        }
    }
    return result.finish();
}

template <class R>
bool all_logical(std::span<const R> numbers) {
    return std::ranges::all_of(numbers, [](R x) { return x == 0 || x == 1; });
}

}  // namespace

Value scan(const Context& cx, const ScalarFunction& f, const Value& b, Axis axis) {
    const View right(b);
    const Along size = along(right.shape(), axis.within(right.rank()));
    require_numeric(right);
    if (right.count() == 0 || size.length == 1) return b;

    const Tolerance ct = f.dyadic.tolerance(cx);
    const auto holds_bits = [&]<class T> {
        return std::is_same_v<T, bool> || all_logical(right.elements<T>());
    };
    if (f.dyadic.logical && with_numeric_type(right.type(), holds_bits))
        return scan_bits(cx, f, View(right, Type::bit), size);
    return in_doubles_or_wide(right.type(), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, right.shape());
        right.convert(0, right.count(), real_type<R>, result.data());
        return scan_in_place(cx, f, result.elements<R>(), size, ct) ? packed(cx, result, false) : Value();
    });
}

}  // namespace interp
