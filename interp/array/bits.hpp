// Reading and writing runs of bits, which is how logical arrays are stored. Element i is bit i % 64 of word i
// / 64. Bits past the last element may be anything.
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

/// Reads from 1 to 64 bits, starting at any position, into the low end of a word.
inline BitWord read_bits(const BitWord* words, std::size_t first, std::size_t count) {
    const std::size_t shift = first % word_bits;
    BitWord bits = words[first / word_bits] >> shift;
    if (shift + count > word_bits) bits |= words[first / word_bits + 1] << (word_bits - shift);
    return bits & low_bits(count);
}

/// Writes `count` bits from position `first` on, a word at a time. `source(done, n)` gives the `n` bits that
/// follow the first `done`.
template <class Source>
void write_bits(BitWord* words, std::size_t first, std::size_t count, Source source) {
    const auto write_part = [&](BitWord& word, std::size_t shift, std::size_t done, std::size_t part) {
        const BitWord mask = low_bits(part) << shift;
        word = (word & ~mask) | (source(done, part) << shift & mask);
    };
    BitWord* word = words + first / word_bits;
    std::size_t done = std::min(count, -first % word_bits);
    if (done > 0) write_part(*word++, first % word_bits, 0, done);
    for (; done + word_bits <= count; done += word_bits) *word++ = source(done, word_bits);
    if (done < count) write_part(*word, 0, done, count - done);
}

inline void copy_bits(BitWord* to, std::size_t at, const BitWord* from, std::size_t first,
                      std::size_t count) {
    const auto copy_part = [=](std::size_t start, std::size_t length) {
        write_bits(to, at + start, length, [=](std::size_t done, std::size_t part) {
            return read_bits(from, first + start + done, part);
        });
    };
    const std::size_t head = std::min(count, -at % word_bits);
    const std::size_t whole = (count - head) / word_bits;
    copy_part(0, head);
    BitWord* out = to + (at + head) / word_bits;
    const BitWord* in = from + (first + head) / word_bits;
    if (const std::size_t shift = (first + head) % word_bits; shift == 0)
        std::copy_n(in, whole, out);
    else
        for (std::size_t i = 0; i < whole; ++i) out[i] = in[i] >> shift | in[i + 1] << (word_bits - shift);
    copy_part(head + whole * word_bits, (count - head) % word_bits);
}

constexpr BitWord reversed(BitWord bits) {
    bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
    bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
    return __builtin_bswap64((bits & 0x0F0F0F0F0F0F0F0F) << 4 | (bits >> 4 & 0x0F0F0F0F0F0F0F0F));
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
