// f\B for a scalar function f (section 7, "Scan"). Each element of the result is a reduction, so the
// definition costs the square of the length. The associative functions, subtraction, and logical functions of
// bits are done in one pass instead.
#include "interp/array/kernels.hpp"
#include "interp/primitives/reductions/reductions.hpp"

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

/// For a scan of bits. As the left argument of a logical function, a 0 or a 1 either passes on the result of
/// all that comes after it, inverts that, or decides the result regardless. Each member is a word of ones if
/// it applies, and otherwise 0.
struct Effect {
    Effect(const ScalarFunction& f, double element)
        : Effect(f.dyadic.on_numbers(element, 0, 0) == 1, f.dyadic.on_numbers(element, 1, 0) == 1) {}
    Effect(bool on_zero, bool on_one)
        : inverts(on_zero ? ~BitWord{0} : 0), decides(on_zero == on_one ? ~BitWord{0} : 0) {}

    /// If `decides` is set, this is the result decided on.
    BitWord inverts;
    BitWord decides;
};

/// Each bit becomes the parity of itself and those below it.
constexpr BitWord running_parity(BitWord bits) {
    for (std::size_t distance = 1; distance < word_bits; distance *= 2) bits ^= bits << distance;
    return bits;
}

/// Copies the leading whole words whose bits neither invert nor decide. Returns how many bits that was.
std::size_t copy_without_effect(BitWord* out, const BitWord* in, std::size_t first, std::size_t length,
                                const std::array<Effect, 2>& effects) {
    const auto harmless = [&](bool element) {
        return (effects[element].inverts | effects[element].decides) == 0;
    };
    if (first % word_bits != 0 || !(harmless(false) || harmless(true))) return 0;
    const std::span words(in + first / word_bits, length / word_bits);
    const BitWord usual = harmless(true) ? ~BitWord{0} : 0;
    const auto count =
        std::ranges::find_if(words, [usual](BitWord word) { return word != usual; }) - words.begin();
    std::fill_n(out + first / word_bits, count, usual);
    return static_cast<std::size_t>(count) * word_bits;
}

/// A word at a time: each bit is inverted once for every inverting bit before it, and after the first bit
/// that decides, the result is constant.
void scan_bit_vector(BitWord* out, const BitWord* in, std::size_t first, std::size_t length,
                     const std::array<Effect, 2>& effects) {
    BitWord inverted = 0;
    for (std::size_t done = copy_without_effect(out, in, first, length, effects); done < length;
         done += word_bits) {
        const std::size_t part = std::min(word_bits, length - done);
        const BitWord bits = read_bits(in, first + done, part);
        const BitWord inverts = (bits & effects[1].inverts) | (~bits & effects[0].inverts);
        const BitWord decides = ((bits & effects[1].decides) | (~bits & effects[0].decides)) & low_bits(part);
        const BitWord parity = (inverts == 0 ? 0 : running_parity(inverts)) ^ inverted;
        write_bits(out, first + done, part,
                   [=](std::size_t skipped, std::size_t) { return (bits ^ parity ^ inverts) >> skipped; });
        if (decides != 0) {
            const auto at = static_cast<std::size_t>(std::countr_zero(decides));
            return fill_run<bool>(out, first + done + at + 1, length - done - at - 1,
                                  (parity >> at & 1) != 0);
        }
        inverted = -(parity >> (word_bits - 1));
    }
}

Value scan_bits(const Context& cx, const ScalarFunction& f, const View& b, Along size) {
    const std::array effects{Effect(f, 0), Effect(f, 1)};
    NewArray result(cx.space(), Type::bit, b.shape());
    std::vector<BitWord> column(size.after == 1 ? 0 : words_for_bits(size.length));
    for (std::size_t v = 0; v < size.before * size.after; ++v) {
        cx.poll();
        const std::size_t first = v / size.after * size.length * size.after + v % size.after;
        if (column.empty()) {
            scan_bit_vector(static_cast<BitWord*>(result.data()), b.bits(), first, size.length, effects);
            continue;
        }
        for (std::size_t i = 0; i < size.length; ++i)
            store(column.data(), i, load<bool>(b.data(), first + i * size.after));
        scan_bit_vector(column.data(), column.data(), 0, size.length, effects);
        for (std::size_t i = 0; i < size.length; ++i)
            store(result.data(), first + i * size.after, load<bool>(column.data(), i));
    }
    return result.finish();
}

/// Scans in place from left to right, which is right only for an associative `step`.
template <class T, class Step>
void run_through(T* elements, Along size, Step step) {
    for (std::size_t plane = 0; plane < size.before; ++plane, elements += size.length * size.after)
        for (std::size_t i = size.after; i < size.length * size.after; ++i)
            elements[i] = step(elements[i - size.after], elements[i]);
}

/// +\ of one row, a chunk at a time, so that the elements just widened are still in the cache.
void sum_along(NewArray& result, const View& b, std::size_t first, std::size_t length) {
    with_integer_type(result.type(), [&]<class T> {
        T* sums = &result.elements<T>()[first];
        for (std::size_t done = 0; done < length; done += chunk_length(result.type())) {
            const std::size_t count = std::min(length - done, chunk_length(result.type()));
            b.convert(first + done, count, result.type(), sums + done);
            kernels_for(result.type()).running_sums(sums + done, count, done == 0 ? 0 : sums[done - 1]);
        }
    });
}

/// +\, ⌈\ or ⌊\ of integers, in a type that is sure to hold the results. No value if no integer type is.
Value scan_integers(const Context& cx, Algebra algebra, const View& b, Along size) {
    Type type = std::max(b.type(), Type::int8);
    if (algebra == Algebra::sum) {
        const Range range =
            b.type() == Type::bit ? Range{0, 1} : kernels_for(type).range(b.data(), b.count());
        const auto terms = static_cast<std::int64_t>(size.length);
        type = integer_type(range.least * terms, range.most * terms);
    }
    if (type == Type::real) return {};
    NewArray result(cx.space(), type, b.shape());
    if (algebra == Algebra::sum && size.after == 1 && size.length >= worth_a_kernel) {
        for (std::size_t row = 0; row < size.before; ++row)
            sum_along(result, b, row * size.length, size.length);
        return result.finish();
    }
    b.convert(0, b.count(), type, result.data());
    with_integer_type(type, [&]<class T> {
        T* elements = result.elements<T>().data();
        if (algebra == Algebra::sum)
            run_through(elements, size, [](T x, T y) { return static_cast<T>(x + y); });
        if (algebra == Algebra::maximum) run_through(elements, size, [](T x, T y) { return std::max(x, y); });
        if (algebra == Algebra::minimum) run_through(elements, size, [](T x, T y) { return std::min(x, y); });
    });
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
    if (is_integer_type(right.type()) &&
        (f.algebra == Algebra::sum || f.algebra == Algebra::maximum || f.algebra == Algebra::minimum))
        if (Value result = scan_integers(cx, f.algebra, right, size); !result.is_none()) return result;
    return in_doubles_or_wide(right.type(), [&]<class R> {
        NewArray result(cx.space(), real_type<R>, right.shape());
        right.convert(0, right.count(), real_type<R>, result.data());
        return scan_in_place(cx, f, result.elements<R>(), size, ct) ? packed(cx, result, false) : Value();
    });
}

}  // namespace interp
