// Helpers for the loops that Highway compiles for each instruction set. In these files a "vector" is a SIMD
// register, and a "lane" is one element of it. Like each -inl.hpp, this has no include guard: it is included
// once for each set, after <hwy/highway.h>.
HWY_BEFORE_NAMESPACE();
namespace interp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// At most 64 lanes, so that a vector's mask fits in one word of bits.
template <class T>
using Lanes = hn::CappedTag<T, word_bits>;
template <class T>
constexpr std::size_t lane_count = hn::MaxLanes(Lanes<T>());

template <class T>
HWY_INLINE auto load_lanes(const void* data, std::size_t at) {
    return hn::LoadU(Lanes<T>(), static_cast<const T*>(data) + at);
}

template <class T, class Mask>
HWY_INLINE BitWord bits_of(Mask mask) {
    BitWord bits = 0;
    hn::StoreMaskBits(Lanes<T>(), mask, reinterpret_cast<std::uint8_t*>(&bits));
    return bits;
}

/// A mask in which lane i is set if bit i of the word is.
template <class T>
HWY_INLINE auto mask_of(BitWord bits) {
    return hn::LoadMaskBits(Lanes<T>(), reinterpret_cast<const std::uint8_t*>(&bits));
}

/// The word of bits for 64 elements from `first` on, where `test(at)` gives a vector's mask.
template <class T, class Test>
HWY_INLINE BitWord word_of(std::size_t first, Test test) {
    BitWord word = 0;
    for (std::size_t i = 0; i < word_bits; i += lane_count<T>) word |= bits_of<T>(test(first + i)) << i;
    return word;
}

template <class T>
HWY_INLINE BitWord nonzero_word(const void* data, std::size_t first) {
    return ~word_of<T>(first, [data](std::size_t at)
                                  HWY_ATTR { return hn::Eq(load_lanes<T>(data, at), hn::Zero(Lanes<T>())); });
}

/// Sets each result to `settled(element(i))`, and says whether all are in range.
template <class Element>
HWY_INLINE bool generate_settled(double* results, std::size_t count, Element element) {
    // Adding one to the exponent of an infinity or NaN carries into the sign.
    constexpr std::uint64_t exponent_unit = std::uint64_t{1} << 52;
    std::uint64_t carries = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double x = element(i);
        carries |= std::bit_cast<std::uint64_t>(std::abs(x)) + exponent_unit;
        results[i] = settled(x);
    }
    return carries >> 63 == 0;
}

}  // namespace interp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
