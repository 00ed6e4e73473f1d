// Roll (?B, section 4) and deal (A?B, section 6), with CDC's random number generator and with IBM's. A
// generator's state is the "link", ⎕RL.
#include <unordered_map>

#include "interp/array/items.hpp"
#include "interp/primitives/numeric/numeric.hpp"

namespace interp {
namespace {

// CDC's generator, with the multiplier of FORTRAN's RANF. It gives the 100 rolls that are recorded from the
// real system (docs/sources.md).
class RandomLink {
public:
    explicit RandomLink(const Context& cx) : link_(cx.random_link()) {}

    /// An integer from 0 to one less than `bound`, scaled from the high bits of the link.
    template <class R>
    R below(R bound) {
        link_ = link_ * 44485709377909 & (modulus - 1);
        return std::floor(static_cast<R>(link_) / modulus * bound);
    }

    [[nodiscard]] std::uint64_t link() const { return link_; }

private:
    static constexpr std::uint64_t modulus = std::uint64_t{1} << 48;
    std::uint64_t link_;
};

/// IBM's generator, as the rolls in the APL2 summary show it.
class IbmLink {
public:
    explicit IbmLink(const Context& cx) : link_(cx.random_link()) {}

    template <class R>
    R below(R bound) {
        link_ = link_ * 16807 % modulus;
        return std::ceil(bound * static_cast<R>(link_) / static_cast<R>(modulus)) - 1;
    }
    [[nodiscard]] std::uint64_t link() const { return link_; }

private:
    static constexpr std::uint64_t modulus = (std::uint64_t{1} << 31) - 1;
    std::uint64_t link_;
};

/// Fills the hand by the first steps of a Fisher-Yates shuffle. `cards(i)` refers to card `i` of the deck.
/// Inferred: no deal by the real system is recorded.
template <class Link, class Cards>
void draw(const Context& cx, NewArray& hand, std::size_t deck_size, Cards cards) {
    const auto origin = static_cast<std::size_t>(cx.origin());
    Link random(cx);
    hand.generate([&](std::size_t i) {
        cx.poll();
        const std::size_t chosen =
            i + static_cast<std::size_t>(random.below(static_cast<double>(deck_size - i)));
        const std::size_t displaced = cards(i);
        return std::exchange(cards(chosen), displaced) + origin;
    });
    cx.set_random_link(random.link());
}

template <class Link>
Value roll_with(const Context& cx, const Value& b) {
    const std::int64_t origin = cx.origin();
    Link random(cx);
    const View right(b);
    require_numeric(right);
    Value result = in_doubles_or_wide(right.type(), [&]<class R> {
        NewArray rolls(cx.space(), real_type<R>, right.shape());
        right.convert(0, right.count(), real_type<R>, rolls.data());
        for (R& element : rolls.elements<R>()) {
            const R bound = tolerant_integer(element, cx.domain_tolerance());
            require(bound >= 1, Fault::domain);
            element = settled(random.below(bound) + static_cast<R>(origin));
        }
        return rolls.finish();
    });
    cx.set_random_link(random.link());
    return narrowed(cx.space(), std::move(result));
}

template <class Link>
Value deal_with(const Context& cx, const Value& a, const Value& b) {
    const std::size_t deck_size = single_count(cx, b);
    const std::size_t hand_size = single_count(cx, a);
    require(hand_size <= deck_size, Fault::domain);
    require(deck_size <= dimension_limit, Fault::limit);
    NewArray hand(cx.space(), integer_type(0, static_cast<std::int64_t>(deck_size)), hand_size);
    if (deck_size <= 8 * hand_size) {
        std::vector<std::size_t> deck(deck_size);
        for (std::size_t i = 0; i < deck_size; ++i) deck[i] = i;
        draw<Link>(cx, hand, deck_size, [&](std::size_t i) -> std::size_t& { return deck[i]; });
    } else {
        // The deck may be huge, so only the cards that have been touched are stored.
        std::unordered_map<std::size_t, std::size_t> moved;
        draw<Link>(cx, hand, deck_size,
                   [&](std::size_t i) -> std::size_t& { return moved.try_emplace(i, i).first->second; });
    }
    return hand.finish();
}

}  // namespace

Value roll(const Context& cx, const Value& b) { return roll_with<RandomLink>(cx, b); }

Value deal(const Context& cx, const Value& a, const Value& b) { return deal_with<RandomLink>(cx, a, b); }

Value ibm_roll(const Context& cx, const Value& b) {
    const View right(b);
    if (is_simple(b) || cx.space().rules().nesting != Nesting::floating) return roll_with<IbmLink>(cx, b);
    NewArray result = like(cx.space(), right, right.shape());
    std::ranges::transform(right.elements<Value>(), result.elements<Value>().begin(),
                           [&cx](const Value& item) { return ibm_roll(cx, item); });
    return result.finish();
}

Value ibm_deal(const Context& cx, const Value& a, const Value& b) {
    require(View(a).rank() <= 1 && View(b).rank() <= 1, Fault::rank);
    return deal_with<IbmLink>(cx, a, b);
}

}  // namespace interp
