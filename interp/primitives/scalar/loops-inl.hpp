// Turns a definition (definitions.hpp) into the loops of its `ScalarFunction`. table.cpp includes this once
// for each instruction set. Most arithmetic is left to the compiler to vectorize; results that are bits come
// straight from a vector's mask.
HWY_BEFORE_NAMESPACE();
namespace interp::HWY_NAMESPACE {

using namespace scalar;

template <class F>
concept HasIntegers = requires { F::of_integers(0, 0); };
template <class F>
concept HasBits = requires { F::of_bits(BitWord{}, BitWord{}); };
template <class F>
concept IsComparison = requires { F::outcomes; };

template <class T>
using Doubled = std::conditional_t<sizeof(T) == 1, std::int16_t,
                                   std::conditional_t<sizeof(T) == 2, std::int32_t, std::int64_t>>;

/// Packs whole words by `word_at(first)`, and what is left by `test(i)`.
template <class Word, class Test>
HWY_INLINE void pack(void* results, std::size_t count, Word word_at, Test test) {
    std::size_t i = 0;
    for (; i + word_bits <= count; i += word_bits) store<BitWord>(results, i / word_bits, word_at(i));
    if (i == count) return;
    BitWord last = 0;
    for (std::size_t k = i; k < count; ++k) last |= BitWord{test(k)} << (k - i);
    store<BitWord>(results, i / word_bits, last);
}

/// The lanes in which one outcome of a comparison holds.
template <Outcome outcome, class T>
HWY_INLINE auto lanes_with(const void* a, const void* b, std::size_t at, Tolerance ct) {
    const auto x = load_lanes<T>(a, at);
    const auto y = load_lanes<T>(b, at);
    if constexpr (std::is_integral_v<T>) {
        return outcome == equal ? hn::Eq(x, y) : hn::Lt(outcome == less ? x : y, outcome == less ? y : x);
    } else {
        const auto margin = hn::Mul(hn::Set(Lanes<T>(), ct), hn::Abs(y));
        return outcome == equal ? hn::Le(hn::Abs(hn::Sub(y, x)), margin)
                                : hn::Lt(margin, outcome == less ? hn::Sub(y, x) : hn::Sub(x, y));
    }
}

template <class F, class T>
bool comparison_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    // A relation that holds for two outcomes is the opposite of the third.
    constexpr bool opposite = !std::has_single_bit(F::outcomes);
    constexpr auto outcome =
        static_cast<Outcome>(opposite ? (less | equal | greater) ^ F::outcomes : F::outcomes);
    const auto word_at = [=](std::size_t first) HWY_ATTR {
        const BitWord word =
            word_of<T>(first, [=](std::size_t at) HWY_ATTR { return lanes_with<outcome, T>(a, b, at, ct); });
        return opposite ? ~word : word;
    };
    pack(results, count, word_at, [=](std::size_t i) {
        if constexpr (std::is_integral_v<T>)
            return F::of_integers(load<T>(a, i), load<T>(b, i));
        else
            return F::holds(load<T>(a, i), load<T>(b, i), ct);
    });
    return true;
}

template <class F>
bool bit_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance /*ct*/) {
    for (std::size_t i = 0; i < words_for_bits(count); ++i)
        store<BitWord>(results, i, F::of_bits(load<BitWord>(a, i), load<BitWord>(b, i)));
    return true;
}

/// A boolean function on integers. False if any is not 0 or 1.
template <class F, class T>
bool logic_loop(void* results, const void* a, const void* b, std::size_t count) {
    T seen = 0;
    for (std::size_t i = 0; i < count; ++i) seen = static_cast<T>(seen | load<T>(a, i) | load<T>(b, i));
    pack(
        results, count,
        [=](std::size_t first)
            HWY_ATTR { return F::of_bits(nonzero_word<T>(a, first), nonzero_word<T>(b, first)); },
        [=](std::size_t i) { return (F::of_bits(load<T>(a, i) != 0, load<T>(b, i) != 0) & 1) != 0; });
    return seen == 0 || seen == 1;
}

/// Residues by way of floats, which have twice the lanes of doubles. Their quotient is nearly always right to
/// within one, and that much is corrected. False if any was further off.
inline bool residues_by_floats(std::int32_t* HWY_RESTRICT results, std::int32_t modulus,
                               const std::int32_t* b, std::size_t count) {
    const auto m = static_cast<std::uint32_t>(modulus);
    const float reciprocal = 1 / static_cast<float>(modulus);
    std::uint32_t largest = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const auto quotient = static_cast<std::int32_t>(std::floor(static_cast<float>(b[i]) * reciprocal));
        const std::uint32_t rest =
            static_cast<std::uint32_t>(b[i]) - static_cast<std::uint32_t>(quotient) * m;
        const std::uint32_t residue = std::min({rest, rest + m, rest - m});
        results[i] = static_cast<std::int32_t>(residue);
        largest = std::max(largest, residue);
    }
    return largest < m;
}

/// Residues for one positive modulus, multiplying by its reciprocal. Adding a half to B keeps the product
/// clear of any integer, so that rounding cannot move its floor.
template <class T>
void residues_of(T* results, T modulus, const T* b, std::size_t count) {
    using R = std::conditional_t<sizeof(T) <= 2, float, double>;
    if (std::has_single_bit(static_cast<std::uint32_t>(modulus))) {
        for (std::size_t i = 0; i < count; ++i) results[i] = static_cast<T>(b[i] & (modulus - 1));
        return;
    }
    if constexpr (sizeof(T) == 4)
        if (modulus < 1 << 30 && residues_by_floats(results, modulus, b, count)) return;
    const R reciprocal = 1 / static_cast<R>(modulus);
    for (std::size_t i = 0; i < count; ++i) {
        const auto quotient = static_cast<std::int32_t>(std::floor((b[i] + R(0.5)) * reciprocal));
        results[i] = static_cast<T>(b[i] - std::int64_t{quotient} * modulus);
    }
}

/// There is no vector division of integers, but a floating type that holds them exactly floors their
/// quotient exactly too.
template <class T>
void residue_loop(T* results, const T* a, const T* b, std::size_t count) {
    using R = std::conditional_t<sizeof(T) <= 2, float, double>;
    const T modulus = a[0];
    T differences = 0;
    for (std::size_t i = 0; i < count; ++i) differences = static_cast<T>(differences | (a[i] ^ modulus));
    if (differences == 0 && modulus > 0) return residues_of(results, modulus, b, count);
    for (std::size_t i = 0; i < count; ++i) {
        const R x = a[i];
        const R y = b[i];
        results[i] = static_cast<T>(static_cast<std::int32_t>(y - x * std::floor(y / (x == 0 ? 1 : x))));
    }
}

/// Computes in the arguments' own type, and returns false on overflow, which sets a sign bit in `signs`.
/// `count` is at least a vector, and the last vector may overlap the one before.
template <class F, class T>
bool wrapping_loop(T* results, const void* a, const void* b, std::size_t count) {
    const Lanes<T> d;
    auto signs = hn::Zero(d);
    const auto step = [&](std::size_t at) HWY_ATTR {
        const auto x = load_lanes<T>(a, at);
        const auto y = load_lanes<T>(b, at);
        auto result = x;
        if constexpr (std::is_same_v<F, Plus>) {
            result = hn::Add(x, y);
            signs = hn::Or(signs, hn::And(hn::Xor(x, result), hn::Xor(y, result)));
        } else if constexpr (std::is_same_v<F, Minus>) {
            result = hn::Sub(x, y);
            signs = hn::Or(signs, hn::And(hn::Xor(x, y), hn::Xor(x, result)));
        } else if constexpr (std::is_same_v<F, Times>) {
            result = hn::Mul(x, y);
            signs = hn::IfThenElse(hn::Eq(hn::MulHigh(x, y), hn::BroadcastSignBit(result)), signs,
                                   hn::Set(d, -1));
        } else {
            result = std::is_same_v<F, Maximum> ? hn::Max(x, y) : hn::Min(x, y);
        }
        hn::StoreU(result, d, results + at);
    };
    for (std::size_t at = 0; at + lane_count<T> < count; at += lane_count<T>) step(at);
    step(count - lane_count<T>);
    return hn::AllFalse(d, hn::Lt(signs, hn::Zero(d)));
}

template <class F, class T>
concept Wraps = std::is_same_v<F, Plus> || std::is_same_v<F, Minus> || std::is_same_v<F, Maximum> ||
                std::is_same_v<F, Minimum> || (std::is_same_v<F, Times> && sizeof(T) == 2);

template <class F, class T>
bool integer_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    if constexpr (IsComparison<F>) {
        return comparison_loop<F, T>(results, a, b, count, ct);
    } else if constexpr (F::logical) {
        return logic_loop<F, T>(results, a, b, count);
    } else if constexpr (std::is_same_v<F, Residue>) {
        residue_loop(static_cast<T*>(results), static_cast<const T*>(a), static_cast<const T*>(b), count);
        return true;
    } else {
        if constexpr (Wraps<F, T>)
            if (count >= lane_count<T>) return wrapping_loop<F>(static_cast<T*>(results), a, b, count);
        Doubled<T> lost = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const Doubled<T> exact = F::of_integers(Doubled<T>{load<T>(a, i)}, Doubled<T>{load<T>(b, i)});
            store<T>(results, i, static_cast<T>(exact));
            lost = static_cast<Doubled<T>>(lost | (exact ^ static_cast<T>(exact)));
        }
        return lost == 0;
    }
}

// Each `lanes_of` repeats, in vector operations, a definition whose branches keep the compiler from
// vectorizing it.
using Doubles = hn::Vec<Lanes<double>>;

HWY_INLINE Doubles lanes_of(Divide /*f*/, Doubles a, Doubles b, Doubles /*ct*/) {
    const Lanes<double> d;
    return hn::IfThenElse(hn::And(hn::Eq(a, hn::Zero(d)), hn::Eq(b, hn::Zero(d))), hn::Set(d, 1),
                          hn::Div(a, b));
}

HWY_INLINE Doubles lanes_of(IgnoringLeft<Floor> /*f*/, Doubles /*a*/, Doubles b, Doubles ct) {
    const Lanes<double> d;
    const Doubles below = hn::Floor(b);
    const Doubles fraction = hn::Sub(b, below);
    const auto up = hn::Or(hn::Gt(fraction, hn::Set(d, 0.5)),
                           hn::And(hn::Eq(fraction, hn::Set(d, 0.5)), hn::Gt(b, hn::Zero(d))));
    const Doubles nearest = hn::IfThenElse(up, hn::Add(below, hn::Set(d, 1)), below);
    const auto near =
        hn::Le(hn::Abs(hn::Sub(b, nearest)), hn::Mul(ct, hn::Add(hn::Set(d, 1), hn::Abs(nearest))));
    return hn::IfThenElse(near, nearest, below);
}

HWY_INLINE Doubles lanes_of(IgnoringLeft<Ceiling> /*f*/, Doubles a, Doubles b, Doubles ct) {
    return hn::Neg(lanes_of(IgnoringLeft<Floor>(), a, hn::Neg(b), ct));
}

template <class F>
concept HasLanes = requires(const Doubles& x) { lanes_of(F(), x, x, x); };

template <class F>
bool lanes_loop(double* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    const Lanes<double> d;
    std::size_t i = 0;
    for (; i + lane_count<double> <= count; i += lane_count<double>)
        hn::StoreU(lanes_of(F(), load_lanes<double>(a, i), load_lanes<double>(b, i), hn::Set(d, ct)), d,
                   results + i);
    for (; i < count; ++i) results[i] = F::of(load<double>(a, i), load<double>(b, i), ct);
    return generate_settled(results, count, [results](std::size_t k) { return results[k]; });
}

template <class F>
bool real_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    if constexpr (IsComparison<F>)
        return comparison_loop<F, double>(results, a, b, count, ct);
    else if constexpr (HasLanes<F>)
        return lanes_loop<F>(static_cast<double*>(results), a, b, count, ct);
    else if constexpr (F::logical)
        return plain_loop<F, double>(results, a, b, count, ct);
    else
        return generate_settled(static_cast<double*>(results), count, [=](std::size_t i) HWY_ATTR {
            return F::of(load<double>(a, i), load<double>(b, i), ct);
        });
}

/// Compiled for each instruction set, because the older ones have no instruction for floor.
template <class F>
[[gnu::flatten]] double on_numbers(double a, double b, Tolerance ct) {
    return F::of(a, b, ct);
}

template <class F>
constexpr Valence valence() {
    Valence row{.on_numbers = on_numbers<F>, .logical = F::logical, .tolerant = F::tolerant};
    const auto set = [&row](Type type, Loop loop) { row.loops[static_cast<std::size_t>(type)] = loop; };
    if constexpr (HasBits<F>) set(Type::bit, bit_loop<F>);
    if constexpr (HasIntegers<F> || HasBits<F>) {
        set(Type::int8, integer_loop<F, std::int8_t>);
        set(Type::int16, integer_loop<F, std::int16_t>);
        set(Type::int32, integer_loop<F, std::int32_t>);
    }
    set(Type::real, real_loop<F>);
    set(Type::wide, plain_loop<F, Wide>);
    return row;
}

/// Completes a row from its two definitions; `void` stands for a form that does not exist.
template <class Monadic, class Dyadic>
constexpr ScalarFunction row(ScalarFunction function) {
    if constexpr (!std::is_void_v<Monadic>) function.monadic = valence<IgnoringLeft<Monadic>>();
    if constexpr (!std::is_void_v<Dyadic>) {
        function.dyadic = valence<Dyadic>();
        if constexpr (IsComparison<Dyadic>) function.outcomes = Dyadic::outcomes;
        function.real_steps = {fold<Dyadic, double>, accumulate<Dyadic, double>};
        function.wide_steps = {fold<Dyadic, Wide>, accumulate<Dyadic, Wide>};
    }
    return function;
}

}  // namespace interp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
