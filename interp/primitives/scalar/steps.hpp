// The plain loops that are made from a definition (definitions.hpp): element by element, reduction and scan.
// They use no vector instructions, and so are the same for every instruction set.
#pragma once

#include "interp/primitives/scalar/definitions.hpp"
#include "interp/primitives/scalar/function.hpp"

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

template <class F, class R>
bool plain_loop(void* results, const void* a, const void* b, std::size_t count, Tolerance ct) {
    for (std::size_t i = 0; i < count; ++i) {
        const R result = F::of(load<R>(a, i), load<R>(b, i), ct);
        if (!in_range(result)) return false;
        if constexpr (F::logical)
            store<bool>(results, i, result == 1);
        else
            store<R>(results, i, settled(result));
    }
    return true;
}

/// Settles a result, or returns false if it is out of range. The usual result passes untouched, so the next
/// step need not wait for the test.
template <class R>
bool settle_step(R& result) {
    if constexpr (std::is_same_v<R, double>)
        if (std::abs(result) >= smallest_number && in_range(result)) [[likely]]
            return true;
    if (!in_range(result)) return false;
    result = settled(result);
    return true;
}

template <class F, class R>
bool fold(const R* a, std::size_t count, R& total, Tolerance ct) {
    R running = total;
    while (count-- > 0) {
        running = F::of(a[count], running, ct);
        if (!settle_step(running)) return false;
    }
    total = running;
    return true;
}

template <class F, class R>
bool accumulate(R* elements, std::size_t count, Tolerance ct) {
    R running = elements[0];
    for (std::size_t i = 1; i < count; ++i) {
        running = F::of(running, elements[i], ct);
        if (!settle_step(running)) return false;
        elements[i] = running;
    }
    return true;
}

}  // namespace interp::scalar
