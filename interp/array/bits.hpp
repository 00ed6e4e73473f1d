// Packed bits: element i is bit i % 64 of word i / 64. Bits past the last element mean nothing.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace interp {

using BitWord = std::uint64_t;
constexpr std::size_t word_bits = 64;

constexpr std::size_t words_for_bits(std::size_t count) { return (count + word_bits - 1) / word_bits; }

/// The lowest `count` bits, for a count from 1 to 64.
constexpr BitWord low_bits(std::size_t count) { return ~BitWord{0} >> (word_bits - count); }

/// From 1 to 64 bits, starting anywhere.
inline BitWord read_bits(const BitWord* words, std::size_t first, std::size_t count) {
    const std::size_t shift = first % word_bits;
    BitWord bits = words[first / word_bits] >> shift;
    if (shift + count > word_bits) bits |= words[first / word_bits + 1] << (word_bits - shift);
    return bits & low_bits(count);
}

/// Fills a run a word at a time; `source(done, count)` gives its next `count` bits.
template <class Source>
void write_bits(BitWord* words, std::size_t first, std::size_t count, Source source) {
    for (std::size_t done = 0; done < count;) {
        const std::size_t shift = (first + done) % word_bits;
        const std::size_t part = std::min(word_bits - shift, count - done);
        const BitWord mask = low_bits(part) << shift;
        const std::size_t word = (first + done) / word_bits;
        words[word] = (words[word] & ~mask) | (source(done, part) << shift & mask);
        done += part;
    }
}

inline std::size_t count_ones(const BitWord* words, std::size_t first, std::size_t count) {
    std::size_t ones = 0;
    for (std::size_t done = 0; done < count; done += word_bits) {
        const BitWord bits = read_bits(words, first + done, std::min(word_bits, count - done));
        ones += static_cast<std::size_t>(std::popcount(bits));
    }
    return ones;
}

/// Calls `visit` with the index of each 1, in order.
template <class Visit>
void for_each_one(const BitWord* words, std::size_t count, Visit visit) {
    for (std::size_t first = 0; first < count; first += word_bits)
        for (BitWord bits = read_bits(words, first, std::min(word_bits, count - first)); bits != 0;
             bits &= bits - 1)
            visit(first + static_cast<std::size_t>(std::countr_zero(bits)));
}

}  // namespace interp
