// Turns a definition into the loops of its row. They are plain loops for the compiler to vectorize.
#pragma once

#include <cstring>

#include "interp/scalar/definitions.hpp"
#include "interp/scalar/function.hpp"

namespace interp::scalar {

/// Gives a monadic definition the dyadic form, so that one set of loops serves both.
template <class F>
struct IgnoringLeft {
    static constexpr bool logical = F::logical;
    static constexpr bool tolerant = F::tolerant;

    template <class R>
    static R of(R /*a*/, R b, Tolerance ct) {
        return F::of(b, ct);
    }
    template <class I, class G = F>
    static auto of_integers(I /*a*/, I b) -> decltype(G::of_integers(b)) {
        return G::of_integers(b);
    }
    template <class G = F>
    static auto of_bits(BitWord /*a*/, BitWord b) -> decltype(G::of_bits(b)) {
        return G::of_bits(b);
    }
};

template <class F>
concept HasIntegers = requires { F::of_integers(0, 0); };
template <class F>
concept HasBits = requires { F::of_bits(BitWord{}, BitWord{}); };

template <class T>
using Doubled = std::conditional_t<sizeof(T) == 1, std::int16_t,
                                   std::conditional_t<sizeof(T) == 2, std::int32_t, std::int64_t>>;

/// Packs `test(i)` for each of at most a chunk of elements.
template <class Test>
void pack(void* results, std::size_t count, Test test) {
    std::array<std::uint8_t, chunk_size> bytes;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    for (std::size_t i = 0; i < count; ++i) bytes[i] = static_cast<std::uint8_t>(test(i));
    std::fill(bytes.begin() + count, bytes.begin() + (count + 7) / 8 * 8, 0);
    static_assert(std::endian::native == std::endian::little);
    for (std::size_t i = 0; i < count; i += 8) {
        std::uint64_t eight = 0;
        std::memcpy(&eight, &bytes[i], sizeof eight);
        // The product gathers the low bit of each byte into the top byte.
        static_cast<std::uint8_t*>(results)[i / 8] =
            static_cast<std::uint8_t>(eight * 0x0102040810204080 >> 56);
    }
}

template <class F>
bool bit_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance /*ct*/) {
    for (std::size_t i = 0; i < words_for_bits(count); ++i)
        store<BitWord>(results, i, F::of_bits(load<BitWord>(a, i), load<BitWord>(b, i)));
    return true;
}

template <class F, class T>
bool integer_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance /*ct*/) {
    if constexpr (F::logical && HasIntegers<F>) {
        pack(results, count, [=](std::size_t i) { return F::of_integers(load<T>(a, i), load<T>(b, i)); });
        return true;
    } else if constexpr (F::logical) {
        T seen = 0;
        for (std::size_t i = 0; i < count; ++i) seen = static_cast<T>(seen | load<T>(a, i) | load<T>(b, i));
        pack(results, count, [=](std::size_t i) {
            return F::of_bits(static_cast<BitWord>(load<T>(a, i)), static_cast<BitWord>(load<T>(b, i))) & 1;
        });
        return seen == 0 || seen == 1;
    } else {
        Doubled<T> lost = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const Doubled<T> exact = F::of_integers(Doubled<T>{load<T>(a, i)}, Doubled<T>{load<T>(b, i)});
            store<T>(results, i, static_cast<T>(exact));
            lost = static_cast<Doubled<T>>(lost | (exact ^ static_cast<T>(exact)));
        }
        return lost == 0;
    }
}

template <class F, class R>
bool zip(R* results, const R* a, const R* b, std::size_t count, Tolerance ct) {
    for (std::size_t i = 0; i < count; ++i) results[i] = F::of(a[i], b[i], ct);
    return settle(std::span(results, count));
}

template <class F, class R>
bool real_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    if constexpr (F::logical) {
        bool defined = true;
        pack(results, count, [&](std::size_t i) {
            const R result = F::of(load<R>(a, i), load<R>(b, i), ct);
            defined &= !std::isnan(result);
            return result == 1;
        });
        return defined;
    } else {
        return zip<F, R>(static_cast<R*>(results), static_cast<const R*>(a), static_cast<const R*>(b), count,
                         ct);
    }
}

template <class F, class R>
bool fold(const R* a, std::size_t count, R& total, Tolerance ct) {
    R running = total;
    while (count-- > 0) {
        running = F::of(a[count], running, ct);
        if (!in_range(running)) return false;
        running = settled(running);
    }
    total = running;
    return true;
}

template <class F, class R>
bool accumulate(R* elements, std::size_t count, Tolerance ct) {
    for (std::size_t i = 1; i < count; ++i) {
        const R running = F::of(elements[i - 1], elements[i], ct);
        if (!in_range(running)) return false;
        elements[i] = settled(running);
    }
    return true;
}

template <class F>
constexpr Valence valence() {
    Valence row{.on_numbers = F::template of<double>, .logical = F::logical, .tolerant = F::tolerant};
    const auto set = [&row](Type type, Loop loop) { row.loops[static_cast<std::size_t>(type)] = loop; };
    if constexpr (HasBits<F>) set(Type::bit, bit_loop<F>);
    if constexpr (HasIntegers<F> || HasBits<F>) {
        set(Type::int8, integer_loop<F, std::int8_t>);
        set(Type::int16, integer_loop<F, std::int16_t>);
        set(Type::int32, integer_loop<F, std::int32_t>);
    }
    set(Type::real, real_loop<F, double>);
    set(Type::wide, real_loop<F, Wide>);
    return row;
}

/// Completes a row from its two definitions; `void` stands for a form that does not exist.
template <class Monadic, class Dyadic>
constexpr ScalarFunction row(ScalarFunction function) {
    if constexpr (!std::is_void_v<Monadic>) function.monadic = valence<IgnoringLeft<Monadic>>();
    if constexpr (!std::is_void_v<Dyadic>) {
        function.dyadic = valence<Dyadic>();
        function.real_steps = {zip<Dyadic, double>, fold<Dyadic, double>, accumulate<Dyadic, double>};
        function.wide_steps = {zip<Dyadic, Wide>, fold<Dyadic, Wide>, accumulate<Dyadic, Wide>};
    }
    return function;
}

}  // namespace interp::scalar
